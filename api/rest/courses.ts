import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import {
  courseSchema,
  createCourse,
  memberSchema,
  newCourseSchema,
  roleSchema,
  setMember,
} from '../classroom/courses.ts';
import { idSchema } from '../classroom/values.ts';
import { idParameter } from './parameters.ts';

const tags = ['Courses'];

export const courseRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/courses',
    {
      schema: {
        tags,
        operationId: 'createCourse',
        summary: 'Create a course (admin)',
        body: newCourseSchema,
        response: { 201: courseSchema },
      },
    },
    async (request, reply) =>
      reply.code(201).send(await createCourse(request.context, request.body)),
  );

  app.put(
    '/courses/:id/members/:userId',
    {
      schema: {
        tags,
        operationId: 'setMember',
        summary: "Add a member, or change their role (the course's instructors)",
        params: idParameter.extend({ userId: idSchema }),
        body: roleSchema,
        response: { 200: memberSchema },
      },
    },
    ({ context, params, body }) =>
      setMember(context, { courseId: params.id, userId: params.userId, role: body.role }),
  );
};
