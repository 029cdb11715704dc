-- CreateTable
CREATE TABLE "ConfirmedAddress" (
    "id" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "courseId" UUID,
    "addressHash" TEXT NOT NULL,

    CONSTRAINT "ConfirmedAddress_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SsoIdentity" (
    "userId" UUID NOT NULL,
    "addressHash" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "subject" TEXT NOT NULL,

    CONSTRAINT "SsoIdentity_pkey" PRIMARY KEY ("userId","addressHash","issuer")
);

-- CreateTable
CREATE TABLE "Allowance" (
    "hash" TEXT NOT NULL,
    "used" INTEGER NOT NULL,
    "renewsAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Allowance_pkey" PRIMARY KEY ("hash")
);

-- CreateIndex
CREATE INDEX "ConfirmedAddress_addressHash_idx" ON "ConfirmedAddress"("addressHash");

-- CreateIndex
CREATE UNIQUE INDEX "ConfirmedAddress_userId_courseId_key" ON "ConfirmedAddress"("userId", "courseId");

-- CreateIndex
CREATE INDEX "SsoIdentity_issuer_subject_idx" ON "SsoIdentity"("issuer", "subject");

-- AddForeignKey
ALTER TABLE "ConfirmedAddress" ADD CONSTRAINT "ConfirmedAddress_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ConfirmedAddress" ADD CONSTRAINT "ConfirmedAddress_courseId_userId_fkey" FOREIGN KEY ("courseId", "userId") REFERENCES "Membership"("courseId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SsoIdentity" ADD CONSTRAINT "SsoIdentity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Nothing says who gave an address that is stored already. For someone in one course, it is taken
-- as that course's word. The users of an LMS may have chosen their own.
INSERT INTO "ConfirmedAddress" (id, "userId", "courseId", "addressHash")
SELECT gen_random_uuid(), person.id, member."courseId",
  encode(sha256(convert_to(lower(person.email COLLATE "C"), 'UTF8')), 'hex')
FROM "User" person JOIN "Membership" member ON member."userId" = person.id
WHERE person.email IS NOT NULL AND NOT person."isAdmin"
  AND NOT EXISTS (SELECT FROM "LmsIdentity" WHERE "userId" = person.id)
  AND NOT EXISTS (SELECT FROM "Membership" WHERE "userId" = person.id AND "courseId" <> member."courseId");
