-- CreateEnum
CREATE TYPE "RunKind" AS ENUM ('check', 'trace');

-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "caseName" TEXT,
ADD COLUMN     "kind" "RunKind" NOT NULL DEFAULT 'check',
ADD COLUMN     "submissionId" UUID;

-- CreateIndex
CREATE INDEX "Run_submissionId_idx" ON "Run"("submissionId");

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;
