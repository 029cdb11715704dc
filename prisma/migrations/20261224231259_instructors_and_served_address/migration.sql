-- AlterTable
ALTER TABLE "User" ADD COLUMN "appointedAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "ServedAddress" (
    "url" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "ServedAddress_pkey" PRIMARY KEY ("url")
);
