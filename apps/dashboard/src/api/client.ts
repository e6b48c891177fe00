import { createClient } from 'graphql-sse';
import { Client, fetchExchange, mapExchange, subscriptionExchange } from 'urql';
import { leaveForSignIn } from './account-routes';

export const streams = createClient({ url: '/graphql/stream' });

/** It has no cache: several people change a plan at once, so every screen asks afresh. */
export const client = new Client({
  url: '/graphql',
  preferGetMethod: false,
  exchanges: [
    mapExchange({
      onError: (error) => {
        if (error.response?.status === 401) leaveForSignIn();
      },
    }),
    subscriptionExchange({
      forwardSubscription: ({ query = '', variables, operationName }) => ({
        subscribe: (sink) => ({ unsubscribe: streams.subscribe({ query, variables, operationName }, sink) }),
      }),
    }),
    fetchExchange,
  ],
});
