import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['extension/test/e2e/**/*.test.ts'],
    globalSetup: 'extension/test/e2e/global-setup.mjs',
    // Each file runs a VS Code and a browser of its own.
    fileParallelism: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 30_000, interval: 200 } },
  },
});
