import { defineConfig } from 'vitest/config';
import { defineAgendaPage } from './scripts/agenda-page.mjs';

export default defineConfig({
  define: defineAgendaPage(),
  test: { include: ['language-server/test/**/*.test.ts'], testTimeout: 60_000, hookTimeout: 60_000 },
});
