import { remarked, variable } from '../code.js';
import { type Holder, nameFor } from './holder.js';

export const locals: Holder = {
  isLocal: true,
  reaches: () => true,
  define(draft, { language, locals: block }, value) {
    const [name, code] = [nameFor(draft, value), value.code({ language })];
    const typed = {
      groovy: [`String ${name} = ${code}`, `final ${name} = ${code}`],
      kotlin: [`val ${name}: String = ${code}`],
      java: [`final String ${name} = ${code};`],
    }[language];
    block.add(remarked(draft, draft.random.chance(0.7) ? variable(language, name, code) : draft.random.pick(typed)));
    return () => ({ code: name });
  },
};
