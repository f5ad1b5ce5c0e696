// Adds to `dist` what Vite does not make. `dist/share` is laid out like /usr/share.
import { chmodSync, copyFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { addBlockKit } from './share/block-kit';
import { bashCompletion, fishCompletion, zshCompletion } from './share/completions';
import { manPage } from './share/man-page';

const files = {
  'man/man1/lintel.1': manPage(),
  'bash-completion/completions/lintel': bashCompletion(),
  'zsh/vendor-completions/_lintel': zshCompletion(),
  'fish/vendor_completions.d/lintel.fish': fishCompletion(),
};

for (const [name, content] of Object.entries(files)) {
  const path = join('dist/share', name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}
copyFileSync('cli/launch/supervisor.sh', 'dist/cli/supervisor.sh');
cpSync('cli/polybar-msg.sh', 'dist/polybar/polybar-msg');
addBlockKit('dist/blocks');
chmodSync('dist/lintel.cjs', 0o755);
