-- AlterEnum
ALTER TYPE "TokenKind" ADD VALUE 'link';

-- AlterTable
ALTER TABLE "Token" ADD COLUMN     "ancestorIds" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "highestRole" "Role",
ADD COLUMN     "sessionEndsAt" TIMESTAMPTZ(3);

-- AlterTable
ALTER TABLE "Exercise" ADD COLUMN     "withdrawnAt" TIMESTAMPTZ(3);
