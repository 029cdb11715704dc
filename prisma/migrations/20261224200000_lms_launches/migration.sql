ALTER TABLE "Assignment" ADD COLUMN "needsLaunch" BOOLEAN;

ALTER TABLE "Token" ADD COLUMN "assignmentId" UUID;

CREATE TABLE "LmsLaunch" (
    "userId" UUID NOT NULL,
    "assignmentId" UUID NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "LmsLaunch_pkey" PRIMARY KEY ("userId","assignmentId")
);

CREATE INDEX "LmsLaunch_assignmentId_idx" ON "LmsLaunch"("assignmentId");

ALTER TABLE "LmsLaunch" ADD CONSTRAINT "LmsLaunch_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "LmsLaunch" ADD CONSTRAINT "LmsLaunch_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

UPDATE "Assignment" SET "needsLaunch" = TRUE WHERE id IN (SELECT "assignmentId" FROM "LmsLink");

-- An assignment loses its link when other exercises are picked for its activity. The audit log
-- shows that nobody made it, which means a launch, unless a teacher has since been erased.
UPDATE "Assignment" SET "needsLaunch" = TRUE WHERE id IN (
  SELECT made."assignmentId" FROM "AuditEntry" made JOIN "LmsCourse" USING ("courseId")
  WHERE made.action = 'assignment-changed' AND made."actorId" IS NULL
  AND coalesce(made.before, 'null') = 'null'
  AND NOT EXISTS (
    SELECT FROM "AuditEntry" erased
    WHERE erased."courseId" = made."courseId" AND erased.action = 'member-erased'
    AND erased.before ->> 'role' <> 'student'
  )
);

-- An open session does not say which activity it came from, so it keeps them all until it ends.
INSERT INTO "LmsLaunch" ("userId", "assignmentId", "expiresAt")
SELECT token."userId", assignment.id, least(max(token."expiresAt"), now() + interval '12 hours')
FROM "Token" token JOIN "Assignment" assignment USING ("courseId")
WHERE token.kind = 'session' AND token."revokedAt" IS NULL AND token."expiresAt" > now()
AND assignment."needsLaunch"
GROUP BY 1, 2;

-- Whoever has work in an activity has opened it at some time.
INSERT INTO "LmsLaunch" ("userId", "assignmentId", "expiresAt")
SELECT submission."userId", assignment.id, max(submission."receivedAt")
FROM "Submission" submission
JOIN "Item" item ON item.id = submission."itemId"
JOIN "Assignment" assignment ON assignment.id = item."assignmentId"
WHERE assignment."needsLaunch"
GROUP BY 1, 2
ON CONFLICT DO NOTHING;
