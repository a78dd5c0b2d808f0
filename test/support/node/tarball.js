import { join } from 'node:path';
import { folderWith, sh } from './project.js';

const folder = folderWith();
// The tests' own build is packed as it is, since other suites may be reading it.
const [{ filename }] = JSON.parse(
  sh(`npm pack --json --ignore-scripts --pack-destination "${folder}"`),
);

export const tarball = join(folder, filename);

export function install(project, source = tarball) {
  sh(`npm install --no-audit --no-fund "${source}"`, project);
  return project;
}
