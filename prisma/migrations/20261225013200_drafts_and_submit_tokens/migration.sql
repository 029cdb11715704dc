-- AlterEnum
ALTER TYPE "TokenKind" ADD VALUE 'submit';

-- AlterTable
ALTER TABLE "Token" ADD COLUMN     "submitsIn" UUID,
ADD COLUMN     "submitsTo" TEXT;

-- CreateTable
CREATE TABLE "Draft" (
    "userId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "slug" TEXT NOT NULL,
    "assignmentId" UUID,
    "files" TEXT NOT NULL,
    "setAside" TEXT NOT NULL DEFAULT '[]',
    "writerId" TEXT,
    "sequence" INTEGER,
    "savedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Draft_pkey" PRIMARY KEY ("userId","name")
);

-- CreateIndex
CREATE INDEX "Draft_assignmentId_idx" ON "Draft"("assignmentId");

-- AddForeignKey
ALTER TABLE "Draft" ADD CONSTRAINT "Draft_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Draft" ADD CONSTRAINT "Draft_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;
