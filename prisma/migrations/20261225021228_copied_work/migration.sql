-- CreateTable
CREATE TABLE "Comparison" (
    "id" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "otherCourseIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "status" "Status" NOT NULL DEFAULT 'queued',
    "round" INTEGER NOT NULL DEFAULT 1,
    "askedAt" TIMESTAMPTZ(3) NOT NULL,
    "comparedAt" TIMESTAMPTZ(3),
    "digest" TEXT,
    "answerCount" INTEGER NOT NULL DEFAULT 0,
    "isShort" BOOLEAN NOT NULL DEFAULT false,
    "partlyReadIds" UUID[] DEFAULT ARRAY[]::UUID[],

    CONSTRAINT "Comparison_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SimilarPair" (
    "id" UUID NOT NULL,
    "comparisonId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "leftId" UUID NOT NULL,
    "rightId" UUID NOT NULL,
    "similarity" DOUBLE PRECISION NOT NULL,
    "isShort" BOOLEAN NOT NULL,
    "parts" JSONB NOT NULL,

    CONSTRAINT "SimilarPair_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Comparison_itemId_idx" ON "Comparison"("itemId");

-- CreateIndex
CREATE INDEX "SimilarPair_comparisonId_position_idx" ON "SimilarPair"("comparisonId", "position");

-- CreateIndex
CREATE INDEX "SimilarPair_leftId_idx" ON "SimilarPair"("leftId");

-- CreateIndex
CREATE INDEX "SimilarPair_rightId_idx" ON "SimilarPair"("rightId");

-- AddForeignKey
ALTER TABLE "Comparison" ADD CONSTRAINT "Comparison_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "Item"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SimilarPair" ADD CONSTRAINT "SimilarPair_comparisonId_fkey" FOREIGN KEY ("comparisonId") REFERENCES "Comparison"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SimilarPair" ADD CONSTRAINT "SimilarPair_leftId_fkey" FOREIGN KEY ("leftId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SimilarPair" ADD CONSTRAINT "SimilarPair_rightId_fkey" FOREIGN KEY ("rightId") REFERENCES "Submission"("id") ON DELETE CASCADE ON UPDATE CASCADE;
