#!/usr/bin/env node
import { warn } from './invocation';

warn('no commands yet');
