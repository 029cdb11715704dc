-- CreateEnum
CREATE TYPE "Visibility" AS ENUM ('practice', 'assigned');

-- AlterEnum
ALTER TYPE "RunKind" ADD VALUE 'verification';

-- AlterTable
ALTER TABLE "Exercise" ADD COLUMN     "visibility" "Visibility" NOT NULL DEFAULT 'practice';

-- AlterTable
ALTER TABLE "Item" ADD COLUMN     "courseVersionId" UUID;

-- AlterTable
ALTER TABLE "Publication" ADD COLUMN     "courseIds" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "visibility" "Visibility";

-- AddForeignKey
ALTER TABLE "Item" ADD CONSTRAINT "Item_courseVersionId_fkey" FOREIGN KEY ("courseVersionId") REFERENCES "ExerciseVersion"("id") ON DELETE SET NULL ON UPDATE CASCADE;
