import { foldText } from "../../text.js";

// Headers as `simplify` leaves them. Where a roster has several of one kind, the earlier counts for more.
const HEADERS = {
  id: `id folder contestantid candidateid candidatenumber candidateno examid examnumber examno studentid studentnumber
    studentno userid uid username login account handle 考号 准考证号 准考证 考生号 考生编号 选手编号 选手号 参赛号 参赛编号 学号 学生编号
    学籍号 账号 帐号 用户名 考號 准考證號 學號 帳號 编号 編號 code number sisuserid sisloginid`,
  name: `name fullname realname displayname studentname contestantname candidatename student contestant candidate pupil
    participant 姓名 真实姓名 学生姓名 选手姓名 考生姓名 名字 学生 选手 考生 學生姓名`,
  firstName: "firstname givenname forename 名",
  lastName: "lastname surname familyname 姓",
  group: "group groupname 组别 分组 小组 組別",
  class: "class classname form section team 班级 班级名称 所在班级 行政班 班别 班号 班 班級",
  year: "year yeargroup grade 年级 年級",
  school: `school schoolname institution organisation organization affiliation university college 学校 学校名称 所在学校
    就读学校 单位 院校 学院 學校`,
};

type Kind = keyof typeof HEADERS;
/** The positions of each kind of column, the likeliest first. */
export type Columns = Record<Kind, number[]>;

const KINDS = Object.entries(HEADERS).map(([kind, headers]) => [kind, headers.split(/\s+/)] as const);

/** "Student_ID", "姓　名" and "Name (required)" lose all but their letters; "学号/ID" gives both of its halves. */
function simplify(header: string): string[] {
  const text = foldText(header.normalize("NFKC"));
  // Canvas heads a column of marks with "ASSIGNMENT (NUMBER)", and an assignment may be called anything.
  if (/ \(\d+\)$/.test(text)) return [];
  const halves = text.replace(/\(.*\)/, "").split(/[/\n]|(?<=\p{sc=Han}) ?(?=[a-z])/u);
  return [text, ...halves].map((each) => each.replace(/[^\p{L}\p{N}]/gu, ""));
}

export function hasChineseHeader(text: string): boolean {
  const squeezed = text.replace(/[ \u3000]/g, "");
  return KINDS.some(([, headers]) =>
    headers.some((header) => /^\p{sc=Han}{2}/u.test(header) && squeezed.includes(header)),
  );
}

export function findColumns(cells: readonly string[]): Columns {
  const spellings = cells.map(simplify);
  const positionsOf = (header: string) => spellings.flatMap((each, index) => (each.includes(header) ? index : []));
  const found = KINDS.map(([kind, headers]) => [kind, [...new Set(headers.flatMap(positionsOf))]]);
  return Object.fromEntries(found) as Columns;
}

/** How much a row looks like the header. It is 0 without a column of ids or names. */
export function rateHeader(columns: Columns): number {
  const { id, name, lastName } = columns;
  return id.length + name.length + lastName.length > 0 ? new Set(Object.values(columns).flat()).size : 0;
}
