import { timeOf } from "./attempts.js";

// What the names of folders tell. They count only where the files in them leave the question open.

const PARTS = [
  "src|sources?|codes?|programs?|solutions?|submissions?|submit|projects?|work|main|java|python|cpp|app|lib|include",
  "out|outs|outputs?|answers?|ans|results?|in|inputs?|data|cases|samples?|examples?|tests?|docs?|scripts?|tools?",
  "build|bin|obj|dist|target|debug|release|x64|tmp|temp|desktop|documents|uploads?|reports?|notes|hw|homework|assignment|new folder",
  "old|older|new|final|latest|backups?|bak|copy|drafts?|first|second|easy|hard|small|large|big",
  "代码|源代码|源码|程序|输出|答案|备份|桌面|新建文件夹",
].join("|");
const NUMBERED_PARTS = "v|ver|version|try|attempt|part|batch|set|subtask|task|problem|day";
const PART = new RegExp(
  `^((${PARTS})[-_ ]?\\(?\\d*\\)?|(${NUMBERED_PARTS})[-_ ]?\\d+)$|[-_ ](copy|backup|old|副本)$`,
  "i",
);

const ROOMS =
  "room|classroom|hall|lab|class|site|venue|school|building|floor|campus|centre|center|raum|salle|sala|aula";
// Without a number or a letter of its own, most of these could be a surname.
const NUMBERED_ROOM = new RegExp(`^(exam|computer)?[-_ ]?(${ROOMS})([-_ ]?[a-z]?-?\\d+[a-z]?|[-_ ][a-z])$`, "i");
const NAMED_ROOM =
  /^room[a-z]?$|[-_ ](room|school|campus)$|(考场|机房|考点|教室|中学|学校|班)[-_ ]?[a-z\d一二三四五六七八九十]*$/i;

/** A folder such as people make among their own files. */
export function isPartName(name: string): boolean {
  return PART.test(name) || timeOf(name) !== undefined;
}

export function isRoomName(name: string): boolean {
  return NUMBERED_ROOM.test(name.replace(/(?<=[a-z])(?=[A-Z]$)/, " ")) || NAMED_ROOM.test(name);
}

/** Such as SD-0001. */
export function isCandidateNumber(name: string): boolean {
  return /^[A-Z]{2,3}-[A-Z]?\d{3,}/.test(name);
}

/** Where a repository keeps what the teacher gave out, answers included. */
export const TEACHERS_DATA = /(^|\/)(tests?|test[-_]?(data|cases)|cases|samples?|examples?|data|expected|fixtures)\//i;
