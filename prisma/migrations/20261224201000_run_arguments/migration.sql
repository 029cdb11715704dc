-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "args" TEXT[] DEFAULT ARRAY[]::TEXT[];
