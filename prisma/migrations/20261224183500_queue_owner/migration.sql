ALTER TABLE "Line" RENAME TO "QueueOwner";
ALTER TABLE "QueueOwner" RENAME CONSTRAINT "Line_pkey" TO "QueueOwner_pkey";
ALTER INDEX "Line_band_courseId_lastTurn_idx" RENAME TO "QueueOwner_band_courseId_lastTurn_idx";
