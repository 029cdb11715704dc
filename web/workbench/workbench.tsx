import type { JSX } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { AssignedExercise } from './assigned-exercise.tsx';
import { Home } from './home.tsx';
import { SkipToEditor, useFocusRescue } from './keyboard.tsx';
import { useLiveCoursework } from './live-coursework.ts';
import { Playground } from './playground.tsx';
import { Practice } from './practice.tsx';
import './workbench.css';
import './sizes.css';

export function Workbench(): JSX.Element {
  useLiveCoursework();
  useFocusRescue();
  return (
    <>
      <SkipToEditor />
      <Switch>
        <Route path="/workbench" component={Home} />
        <Route path="/workbench/assignments/:id/:slug?">
          {({ id, slug }) => <AssignedExercise assignmentId={id} slug={slug} />}
        </Route>
        <Route path="/workbench/practice/:slug">{({ slug }) => <Practice slug={slug} />}</Route>
        <Route path="/playground" component={Playground} />
        <Route>
          <Redirect to="/workbench" replace />
        </Route>
      </Switch>
    </>
  );
}
