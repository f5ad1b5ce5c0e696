// `tsx tools/packaging/arch/fill.ts FOLDER`: lays the current build out as the Arch package has it.
import { HOME, PackageTree, RUNTIME } from '../../package-tree';

const [root] = process.argv.slice(2);
if (!root) throw new Error('give the folder to fill');

const tree = new PackageTree(root);
tree.addLintel();
tree.link(`${HOME}/dist/lintel.cjs`, 'usr/bin/lintel');
// Not /usr/bin/electron: that script adds the flags of ~/.config/electron-flags.conf, which are often for Wayland.
tree.link('usr/lib/electron', RUNTIME);
tree.move('usr/share/zsh/vendor-completions', 'usr/share/zsh/site-functions');
tree.copy('LICENSE', 'usr/share/licenses/lintel/LICENSE');
