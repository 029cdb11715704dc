import { verifyHalf } from './support/verify-exercises.ts';

await verifyHalf(1);
