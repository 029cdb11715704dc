-- AlterTable
ALTER TABLE "ConfirmedAddress" ADD COLUMN     "isFromKey" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Exercise" ADD COLUMN     "writtenInId" UUID;

-- AlterTable
ALTER TABLE "Publication" ADD COLUMN     "writtenInId" UUID;

-- AlterTable
ALTER TABLE "Token" ADD COLUMN     "addressHash" TEXT;
