-- AlterTable
ALTER TABLE "LmsCourse" ADD COLUMN     "groupsUrl" TEXT;

-- AlterTable
ALTER TABLE "LmsLink" ADD COLUMN     "title" TEXT;

-- AlterTable
ALTER TABLE "Section" ADD COLUMN     "lmsGroup" TEXT;
