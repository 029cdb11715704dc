-- Nothing may be added between copying the sources and dropping them.
LOCK TABLE "Submission", "Run";

-- CreateTable
CREATE TABLE "SubmissionFile" (
    "submissionId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "SubmissionFile_pkey" PRIMARY KEY ("submissionId","name")
);

-- CreateTable
CREATE TABLE "RunFile" (
    "runId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "RunFile_pkey" PRIMARY KEY ("runId","name")
);

-- Each source becomes a set of one file, under the name that it was compiled by.
INSERT INTO "SubmissionFile" SELECT "id", 'submission.c', "source" FROM "Submission";
INSERT INTO "RunFile" SELECT "id", 'submission.c', "source" FROM "Run";

-- AlterTable
ALTER TABLE "Submission" DROP COLUMN "source";

-- AlterTable
ALTER TABLE "Run" DROP COLUMN "source";

-- AddForeignKey
ALTER TABLE "SubmissionFile" ADD CONSTRAINT "SubmissionFile_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RunFile" ADD CONSTRAINT "RunFile_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE CASCADE ON UPDATE CASCADE;
