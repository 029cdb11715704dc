ALTER TYPE "PassbackStatus" ADD VALUE 'skipped' BEFORE 'pending';
ALTER TYPE "PassbackStatus" ADD VALUE 'changed' BEFORE 'failed';
ALTER TYPE "PassbackStatus" ADD VALUE 'outdated' BEFORE 'failed';

ALTER TABLE "LmsLink" ADD COLUMN "checkedAt" TIMESTAMPTZ(3);

ALTER TABLE "Passback" ADD COLUMN "ownShares" DOUBLE PRECISION[] DEFAULT ARRAY[]::DOUBLE PRECISION[],
ADD COLUMN "lmsShare" DOUBLE PRECISION;

-- What the last grade was out of is not stored. It is the student's maximum, or the whole
-- assignment's if an excusal has changed that since.
UPDATE "Passback" passback SET "ownShares" = ARRAY(
  SELECT DISTINCT given / maximum
  FROM unnest(ARRAY[passback."sentPoints", passback.points]) given,
    unnest(ARRAY[
      passback."maxPoints",
      (SELECT sum(item.points) FROM "Item" item
       WHERE item."assignmentId" = passback."assignmentId" AND passback.status <> 'sent')
    ]) maximum
  WHERE given IS NOT NULL AND maximum > 0
)
WHERE "stampedAt" IS NOT NULL;
