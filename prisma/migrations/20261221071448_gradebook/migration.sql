-- CreateEnum
CREATE TYPE "TokenKind" AS ENUM ('personal', 'key');

-- CreateEnum
CREATE TYPE "Counting" AS ENUM ('best', 'latest');

-- CreateEnum
CREATE TYPE "AdjustmentKind" AS ENUM ('override', 'excusal');

-- CreateEnum
CREATE TYPE "DeliveryStatus" AS ENUM ('pending', 'delivered', 'failed');

-- AlterTable
ALTER TABLE "User" ADD COLUMN     "sortName" TEXT;

-- AlterTable
ALTER TABLE "Token" ADD COLUMN     "courseId" UUID,
ADD COLUMN     "kind" "TokenKind" NOT NULL DEFAULT 'personal',
ADD COLUMN     "readOnly" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "ExerciseVersion" ADD COLUMN     "publishedAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Submission" ADD COLUMN     "courseId" UUID,
ADD COLUMN     "failedCases" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "gradedAt" TIMESTAMPTZ(3),
ADD COLUMN     "isFree" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "itemId" UUID,
ADD COLUMN     "misconception" TEXT,
ADD COLUMN     "resultId" UUID,
ADD COLUMN     "score" DOUBLE PRECISION,
ADD COLUMN     "slug" TEXT,
ADD COLUMN     "verdict" TEXT;

-- AlterTable
ALTER TABLE "Result" DROP CONSTRAINT "Result_pkey",
ADD COLUMN     "failedCases" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "id" UUID,
ADD COLUMN     "regradeId" UUID,
ADD COLUMN     "versionId" UUID;

-- Fill the new columns. A submission had one result, which takes the submission's id.
UPDATE "Result" result
SET id = submission.id, "versionId" = submission."versionId", "failedCases" = ARRAY(
    SELECT one ->> 'name' FROM jsonb_array_elements(result.report -> 'cases') one
    WHERE one ->> 'outcome' NOT IN ('passed', 'skipped'))
FROM "Submission" submission WHERE submission.id = result."submissionId";

UPDATE "Submission" submission SET slug = version.slug
FROM "ExerciseVersion" version WHERE version.id = submission."versionId";

UPDATE "Submission" submission
SET "resultId" = result.id, "gradedAt" = result."gradedAt", verdict = result.verdict,
    score = result.score, misconception = result.misconception, "failedCases" = result."failedCases"
FROM "Result" result WHERE result."submissionId" = submission.id;

UPDATE "ExerciseVersion" SET "publishedAt" = "createdAt"
WHERE id IN (SELECT "versionId" FROM "Exercise" UNION SELECT "versionId" FROM "Submission");

ALTER TABLE "Submission" ALTER COLUMN "slug" SET NOT NULL;
ALTER TABLE "Result" ALTER COLUMN "versionId" SET NOT NULL,
ADD CONSTRAINT "Result_pkey" PRIMARY KEY ("id");

-- AlterTable
ALTER TABLE "Course" ADD COLUMN     "timeZone" TEXT NOT NULL DEFAULT 'UTC';

-- AlterTable
ALTER TABLE "Membership" ADD COLUMN     "canvasId" TEXT,
ADD COLUMN     "droppedAt" TIMESTAMPTZ(3),
ADD COLUMN     "loginId" TEXT,
ADD COLUMN     "sectionId" UUID;

-- CreateTable
CREATE TABLE "Section" (
    "id" UUID NOT NULL,
    "courseId" UUID NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "Section_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Assignment" (
    "id" UUID NOT NULL,
    "courseId" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "opensAt" TIMESTAMPTZ(3),
    "dueAt" TIMESTAMPTZ(3),
    "closesAt" TIMESTAMPTZ(3),
    "latePercentPerDay" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "attemptLimit" INTEGER,
    "counting" "Counting" NOT NULL DEFAULT 'best',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Assignment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Item" (
    "id" UUID NOT NULL,
    "assignmentId" UUID NOT NULL,
    "slug" TEXT NOT NULL,
    "versionId" UUID NOT NULL,
    "points" DOUBLE PRECISION NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Item_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Extension" (
    "assignmentId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "dueAt" TIMESTAMPTZ(3),
    "closesAt" TIMESTAMPTZ(3),
    "extraAttempts" INTEGER NOT NULL DEFAULT 0,
    "reason" TEXT,

    CONSTRAINT "Extension_pkey" PRIMARY KEY ("assignmentId","userId")
);

-- CreateTable
CREATE TABLE "Adjustment" (
    "itemId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "kind" "AdjustmentKind" NOT NULL,
    "share" DOUBLE PRECISION,
    "reason" TEXT NOT NULL,

    CONSTRAINT "Adjustment_pkey" PRIMARY KEY ("itemId","userId","kind")
);

-- CreateTable
CREATE TABLE "Grade" (
    "itemId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "status" TEXT NOT NULL,
    "points" DOUBLE PRECISION,
    "earnedPoints" DOUBLE PRECISION,
    "submissionId" UUID,
    "daysLate" INTEGER NOT NULL,
    "reason" TEXT,
    "attempts" INTEGER NOT NULL,
    "bestScore" DOUBLE PRECISION NOT NULL,
    "attemptsToPass" INTEGER,
    "failedCases" TEXT[],
    "lastSubmissionId" UUID,
    "lastAttemptAt" TIMESTAMPTZ(3),

    CONSTRAINT "Grade_pkey" PRIMARY KEY ("itemId","userId")
);

-- CreateTable
CREATE TABLE "MisconceptionTally" (
    "itemId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "misconception" TEXT NOT NULL,
    "week" DATE NOT NULL,
    "submissions" INTEGER NOT NULL,
    "running" INTEGER[],

    CONSTRAINT "MisconceptionTally_pkey" PRIMARY KEY ("itemId","userId","misconception","week")
);

-- CreateTable
CREATE TABLE "Regrade" (
    "id" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "versionId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "appliedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Regrade_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Rerun" (
    "id" UUID NOT NULL,
    "regradeId" UUID NOT NULL,
    "submissionId" UUID NOT NULL,
    "variant" INTEGER NOT NULL,
    "status" "Status" NOT NULL DEFAULT 'queued',

    CONSTRAINT "Rerun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" UUID NOT NULL,
    "courseId" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorId" UUID,
    "apiKeyId" UUID,
    "action" TEXT NOT NULL,
    "userId" UUID,
    "assignmentId" UUID,
    "exercise" TEXT,
    "before" JSONB,
    "after" JSONB,
    "reason" TEXT,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Webhook" (
    "id" UUID NOT NULL,
    "courseId" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "events" TEXT[],
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "id" UUID NOT NULL,
    "webhookId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "event" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "status" "DeliveryStatus" NOT NULL DEFAULT 'pending',
    "attempts" JSONB NOT NULL DEFAULT '[]',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "nextAttemptAt" TIMESTAMPTZ(3),

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Section_courseId_name_key" ON "Section"("courseId", "name");

-- CreateIndex
CREATE INDEX "Assignment_courseId_idx" ON "Assignment"("courseId");

-- CreateIndex
CREATE INDEX "Item_slug_idx" ON "Item"("slug");

-- CreateIndex
CREATE UNIQUE INDEX "Item_assignmentId_slug_key" ON "Item"("assignmentId", "slug");

-- CreateIndex
CREATE INDEX "Extension_userId_idx" ON "Extension"("userId");

-- CreateIndex
CREATE INDEX "Adjustment_userId_idx" ON "Adjustment"("userId");

-- CreateIndex
CREATE INDEX "Grade_userId_idx" ON "Grade"("userId");

-- CreateIndex
CREATE INDEX "MisconceptionTally_misconception_itemId_idx" ON "MisconceptionTally"("misconception", "itemId");

-- CreateIndex
CREATE INDEX "MisconceptionTally_userId_idx" ON "MisconceptionTally"("userId");

-- CreateIndex
CREATE INDEX "Regrade_itemId_idx" ON "Regrade"("itemId");

-- CreateIndex
CREATE INDEX "Rerun_submissionId_idx" ON "Rerun"("submissionId");

-- CreateIndex
CREATE UNIQUE INDEX "Rerun_regradeId_submissionId_key" ON "Rerun"("regradeId", "submissionId");

-- CreateIndex
CREATE INDEX "AuditEntry_courseId_id_idx" ON "AuditEntry"("courseId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_userId_id_idx" ON "AuditEntry"("userId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_actorId_idx" ON "AuditEntry"("actorId");

-- CreateIndex
CREATE INDEX "Webhook_courseId_idx" ON "Webhook"("courseId");

-- CreateIndex
CREATE INDEX "Delivery_webhookId_id_idx" ON "Delivery"("webhookId", "id");

-- CreateIndex
CREATE INDEX "Delivery_userId_idx" ON "Delivery"("userId");

-- CreateIndex
CREATE INDEX "Delivery_createdAt_idx" ON "Delivery"("createdAt");

-- CreateIndex
CREATE INDEX "Token_courseId_idx" ON "Token"("courseId");

-- CreateIndex
CREATE INDEX "Submission_itemId_userId_idx" ON "Submission"("itemId", "userId");

-- CreateIndex
CREATE INDEX "Submission_courseId_id_idx" ON "Submission"("courseId", "id");

-- CreateIndex
CREATE INDEX "Submission_courseId_misconception_id_idx" ON "Submission"("courseId", "misconception", "id");

-- CreateIndex
CREATE INDEX "Result_submissionId_idx" ON "Result"("submissionId");

-- CreateIndex
CREATE INDEX "Result_regradeId_idx" ON "Result"("regradeId");

-- AddForeignKey
ALTER TABLE "Token" ADD CONSTRAINT "Token_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Submission" ADD CONSTRAINT "Submission_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "Item"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Result" ADD CONSTRAINT "Result_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ExerciseVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Result" ADD CONSTRAINT "Result_regradeId_fkey" FOREIGN KEY ("regradeId") REFERENCES "Regrade"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Section" ADD CONSTRAINT "Section_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Membership" ADD CONSTRAINT "Membership_sectionId_fkey" FOREIGN KEY ("sectionId") REFERENCES "Section"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Assignment" ADD CONSTRAINT "Assignment_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Item" ADD CONSTRAINT "Item_slug_fkey" FOREIGN KEY ("slug") REFERENCES "Exercise"("slug") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Item" ADD CONSTRAINT "Item_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Item" ADD CONSTRAINT "Item_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ExerciseVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Extension" ADD CONSTRAINT "Extension_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Extension" ADD CONSTRAINT "Extension_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Adjustment" ADD CONSTRAINT "Adjustment_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "Item"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Adjustment" ADD CONSTRAINT "Adjustment_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Grade" ADD CONSTRAINT "Grade_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "Item"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Grade" ADD CONSTRAINT "Grade_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MisconceptionTally" ADD CONSTRAINT "MisconceptionTally_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "Item"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MisconceptionTally" ADD CONSTRAINT "MisconceptionTally_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Regrade" ADD CONSTRAINT "Regrade_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "Item"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Regrade" ADD CONSTRAINT "Regrade_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ExerciseVersion"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rerun" ADD CONSTRAINT "Rerun_regradeId_fkey" FOREIGN KEY ("regradeId") REFERENCES "Regrade"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rerun" ADD CONSTRAINT "Rerun_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_actorId_fkey" FOREIGN KEY ("actorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Webhook" ADD CONSTRAINT "Webhook_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_webhookId_fkey" FOREIGN KEY ("webhookId") REFERENCES "Webhook"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
