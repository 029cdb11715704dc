-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "runsCases" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "versionId" UUID;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_versionId_fkey" FOREIGN KEY ("versionId") REFERENCES "ExerciseVersion"("id") ON DELETE CASCADE ON UPDATE CASCADE;
