-- CreateEnum
CREATE TYPE "RubricStart" AS ENUM ('full', 'zero');

-- AlterTable
ALTER TABLE "Item" ADD COLUMN     "markedPoints" DOUBLE PRECISION NOT NULL DEFAULT 0,
ADD COLUMN     "markerIds" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "marksReleasedAt" TIMESTAMPTZ(3),
ADD COLUMN     "rubricStart" "RubricStart" NOT NULL DEFAULT 'full';

-- AlterTable
ALTER TABLE "Grade" ADD COLUMN     "markedPoints" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "RubricItem" (
    "id" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "text" TEXT NOT NULL,
    "points" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "RubricItem_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Mark" (
    "itemId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "submissionId" UUID NOT NULL,
    "rubricItemIds" UUID[],
    "adjustment" DOUBLE PRECISION NOT NULL,
    "note" TEXT,
    "markerId" UUID,
    "markedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Mark_pkey" PRIMARY KEY ("itemId","userId")
);

-- CreateIndex
CREATE INDEX "RubricItem_itemId_idx" ON "RubricItem"("itemId");

-- CreateIndex
CREATE INDEX "Mark_userId_idx" ON "Mark"("userId");

-- CreateIndex
CREATE INDEX "Mark_submissionId_idx" ON "Mark"("submissionId");

-- CreateIndex
CREATE INDEX "Mark_markerId_idx" ON "Mark"("markerId");

-- AddForeignKey
ALTER TABLE "RubricItem" ADD CONSTRAINT "RubricItem_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "Item"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mark" ADD CONSTRAINT "Mark_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "Item"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mark" ADD CONSTRAINT "Mark_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mark" ADD CONSTRAINT "Mark_submissionId_fkey" FOREIGN KEY ("submissionId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Mark" ADD CONSTRAINT "Mark_markerId_fkey" FOREIGN KEY ("markerId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;
