import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { z } from 'zod/mini';
import { send } from '../api/client.ts';

const methodsSchema = z.object({ mail: z.boolean(), singleSignOnUrl: z.nullable(z.string()) });

export type SignInMethods = z.infer<typeof methodsSchema>;

/** Whether a person can sign in without asking anyone. */
export function hasOwnWay(methods: SignInMethods | undefined): boolean {
  return methods !== undefined && (methods.mail || methods.singleSignOnUrl !== null);
}

/** What this server offers besides links and an LMS. */
export function useSignInMethods(): UseQueryResult<SignInMethods> {
  return useQuery({
    queryKey: ['sign-in-methods'],
    queryFn: async ({ signal }) => {
      const reply = await send('v1/sign-in-methods', undefined, { signal, asNobody: true });
      return methodsSchema.parse(await reply.json());
    },
    staleTime: Infinity,
  });
}
