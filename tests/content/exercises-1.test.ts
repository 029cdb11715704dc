import { verifyHalf } from './verify-exercises.ts';

await verifyHalf(0);
