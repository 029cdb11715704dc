-- CreateTable
CREATE TABLE "BandClock" (
    "band" TEXT NOT NULL,
    "turn" INTEGER NOT NULL,

    CONSTRAINT "BandClock_pkey" PRIMARY KEY ("band")
);

-- CreateTable
CREATE TABLE "Line" (
    "id" UUID NOT NULL,
    "band" TEXT NOT NULL,
    "courseId" UUID NOT NULL,
    "lastTurn" INTEGER NOT NULL,
    "stride" INTEGER NOT NULL,

    CONSTRAINT "Line_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Line_band_courseId_lastTurn_idx" ON "Line"("band", "courseId", "lastTurn");

-- CreateIndex
CREATE INDEX "Passback_status_idx" ON "Passback"("status");
