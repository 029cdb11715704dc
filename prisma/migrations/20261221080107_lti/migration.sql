-- CreateEnum
CREATE TYPE "PassbackStatus" AS ENUM ('pending', 'sent', 'failed');

-- AlterEnum
ALTER TYPE "TokenKind" ADD VALUE 'session';

-- CreateTable
CREATE TABLE "LmsPlatform" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "authorizationUrl" TEXT NOT NULL,
    "tokenUrl" TEXT NOT NULL,
    "jwksUrl" TEXT NOT NULL,
    "tokenAudience" TEXT,
    "deploymentIds" TEXT[],
    "anyDeployment" BOOLEAN NOT NULL DEFAULT false,
    "frameOrigins" TEXT[],
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "pausedUntil" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LmsPlatform_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LmsIdentity" (
    "platformId" UUID NOT NULL,
    "subject" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "launchedAt" TIMESTAMPTZ(3),

    CONSTRAINT "LmsIdentity_pkey" PRIMARY KEY ("platformId","subject")
);

-- CreateTable
CREATE TABLE "LmsCourse" (
    "courseId" UUID NOT NULL,
    "platformId" UUID NOT NULL,
    "deploymentId" TEXT NOT NULL,
    "contextId" TEXT NOT NULL,
    "product" TEXT,
    "lineItemsUrl" TEXT,
    "gradeScopes" TEXT[],
    "membershipsUrl" TEXT,
    "launchedAt" TIMESTAMPTZ(3) NOT NULL,
    "rosterDueAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "rosterSyncedAt" TIMESTAMPTZ(3),
    "rosterError" TEXT,

    CONSTRAINT "LmsCourse_pkey" PRIMARY KEY ("courseId")
);

-- CreateTable
CREATE TABLE "LmsSelection" (
    "id" UUID NOT NULL,
    "platformId" UUID NOT NULL,
    "courseId" UUID NOT NULL,
    "plan" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "LmsSelection_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LmsLink" (
    "assignmentId" UUID NOT NULL,
    "courseId" UUID NOT NULL,
    "resourceLinkId" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "lineItemUrl" TEXT,

    CONSTRAINT "LmsLink_pkey" PRIMARY KEY ("assignmentId")
);

-- CreateTable
CREATE TABLE "Passback" (
    "assignmentId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "points" DOUBLE PRECISION,
    "maxPoints" DOUBLE PRECISION NOT NULL,
    "submittedAt" TIMESTAMPTZ(3),
    "status" "PassbackStatus" NOT NULL,
    "nextAttemptAt" TIMESTAMPTZ(3),
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "error" TEXT,
    "busyUntil" TIMESTAMPTZ(3),
    "stampedAt" TIMESTAMPTZ(3),
    "sentAt" TIMESTAMPTZ(3),
    "sentPoints" DOUBLE PRECISION,
    "sentSubmittedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Passback_pkey" PRIMARY KEY ("assignmentId","userId")
);

-- CreateTable
CREATE TABLE "Ticket" (
    "hash" TEXT NOT NULL,
    "data" JSONB NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Ticket_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "SigningKey" (
    "kid" TEXT NOT NULL,
    "privateJwk" JSONB NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "signsFrom" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SigningKey_pkey" PRIMARY KEY ("kid")
);

-- CreateIndex
CREATE UNIQUE INDEX "LmsPlatform_issuer_clientId_key" ON "LmsPlatform"("issuer", "clientId");

-- CreateIndex
CREATE UNIQUE INDEX "LmsIdentity_userId_key" ON "LmsIdentity"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "LmsCourse_platformId_deploymentId_contextId_key" ON "LmsCourse"("platformId", "deploymentId", "contextId");

-- CreateIndex
CREATE INDEX "LmsLink_content_idx" ON "LmsLink"("content");

-- CreateIndex
CREATE UNIQUE INDEX "LmsLink_courseId_resourceLinkId_key" ON "LmsLink"("courseId", "resourceLinkId");

-- CreateIndex
CREATE INDEX "Passback_userId_idx" ON "Passback"("userId");

-- CreateIndex
CREATE INDEX "Ticket_expiresAt_idx" ON "Ticket"("expiresAt");

-- AddForeignKey
ALTER TABLE "LmsIdentity" ADD CONSTRAINT "LmsIdentity_platformId_fkey" FOREIGN KEY ("platformId") REFERENCES "LmsPlatform"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LmsIdentity" ADD CONSTRAINT "LmsIdentity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LmsCourse" ADD CONSTRAINT "LmsCourse_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LmsCourse" ADD CONSTRAINT "LmsCourse_platformId_fkey" FOREIGN KEY ("platformId") REFERENCES "LmsPlatform"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LmsSelection" ADD CONSTRAINT "LmsSelection_platformId_fkey" FOREIGN KEY ("platformId") REFERENCES "LmsPlatform"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LmsLink" ADD CONSTRAINT "LmsLink_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LmsLink" ADD CONSTRAINT "LmsLink_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "LmsCourse"("courseId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Passback" ADD CONSTRAINT "Passback_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "LmsLink"("assignmentId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Passback" ADD CONSTRAINT "Passback_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
