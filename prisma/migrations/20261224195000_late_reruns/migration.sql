-- AlterTable
ALTER TABLE "Rerun" ADD COLUMN     "isLate" BOOLEAN NOT NULL DEFAULT false;
