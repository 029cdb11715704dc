-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "pinpoint" BOOLEAN NOT NULL DEFAULT true;

-- CreateTable
CREATE TABLE "Pinpoint" (
    "resultId" UUID NOT NULL,
    "status" "Status" NOT NULL DEFAULT 'queued',
    "queuedAt" TIMESTAMPTZ(3) NOT NULL,
    "askerId" UUID,
    "courseId" UUID,
    "turn" INTEGER,
    "tries" INTEGER NOT NULL DEFAULT 0,
    "busyUntil" TIMESTAMPTZ(3),
    "diagnoses" JSONB,
    "misconception" TEXT,
    "mend" JSONB,

    CONSTRAINT "Pinpoint_pkey" PRIMARY KEY ("resultId")
);

-- CreateIndex
CREATE INDEX "Pinpoint_status_idx" ON "Pinpoint"("status");

-- CreateIndex
CREATE INDEX "Pinpoint_askerId_idx" ON "Pinpoint"("askerId");

-- AddForeignKey
ALTER TABLE "Pinpoint" ADD CONSTRAINT "Pinpoint_resultId_fkey" FOREIGN KEY ("resultId") REFERENCES "Result"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Pinpoint" ADD CONSTRAINT "Pinpoint_askerId_fkey" FOREIGN KEY ("askerId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;
