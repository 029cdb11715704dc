-- On its own, since an enum's new value cannot be used in the transaction that adds it.
UPDATE "Passback" passback SET status = 'skipped', error = NULL
WHERE status = 'failed' AND (
  (points IS NULL AND "sentPoints" IS NULL)
  OR NOT EXISTS (
    SELECT FROM "LmsLink" link JOIN "Membership" member USING ("courseId")
    WHERE link."assignmentId" = passback."assignmentId" AND member."userId" = passback."userId"
    AND member.role = 'student' AND member."droppedAt" IS NULL
  )
);

UPDATE "Passback" SET status = 'outdated' WHERE status = 'failed' AND points IS NULL;
