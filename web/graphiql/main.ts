import { createGraphiQLFetcher, type Fetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import 'graphiql/style.css';
import { createClient } from 'graphql-ws';
import { createElement } from 'react';
import { createRoot } from 'react-dom/client';

const FIRST_QUERY = `# Put your token under Headers, below.
# Ctrl-Enter runs the query.
{
  courses(first: 5) {
    nodes {
      title
      insights {
        misconceptions(first: 5) {
          nodes {
            title
            studentCount
          }
        }
      }
    }
  }
}
`;

const url = new URL('../graphql', location.href).href;

/** A socket of its own for each subscription, so that it has the token that is in the editor now. */
const fetcher: Fetcher = (operation, options) => {
  const wsClient = createClient({
    url: url.replace(/^http/, 'ws'),
    connectionParams: options?.headers,
  });
  return createGraphiQLFetcher({ url, wsClient, enableIncrementalDelivery: false })(
    operation,
    options,
  );
};

const root = document.querySelector('#root');
if (root) {
  createRoot(root).render(
    createElement(GraphiQL, {
      fetcher,
      defaultQuery: FIRST_QUERY,
      defaultHeaders: JSON.stringify({ Authorization: 'Bearer TOKEN' }, null, 2),
      defaultEditorToolsVisibility: 'headers',
    }),
  );
}
