-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "diagnoses" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "extendedUntil" TIMESTAMPTZ(3),
ADD COLUMN     "hiddenResults" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "hints" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "timeLimitMinutes" INTEGER;

-- AlterTable
ALTER TABLE "Extension" ADD COLUMN     "extraMinutes" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "resumedUntil" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "Sitting" (
    "assignmentId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "beganAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Sitting_pkey" PRIMARY KEY ("assignmentId","userId")
);

-- CreateIndex
CREATE INDEX "Sitting_userId_idx" ON "Sitting"("userId");

-- AddForeignKey
ALTER TABLE "Sitting" ADD CONSTRAINT "Sitting_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Sitting" ADD CONSTRAINT "Sitting_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

UPDATE "Assignment" assignment SET "extendedUntil" = (
  SELECT max(greatest("dueAt", "closesAt")) FROM "Extension" WHERE "assignmentId" = assignment.id
) WHERE "closesAt" IS NOT NULL;
