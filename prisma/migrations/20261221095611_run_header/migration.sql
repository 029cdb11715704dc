-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "header" TEXT;
