// @ts-check
// The parsers that Llano is held against, and what their nodes are called in Llano's grammars.
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

/**
 * @typedef {import("./llano.mjs").Dialect} Dialect
 * @typedef {import("./llano.mjs").Construct} Construct
 * @typedef {{ constructs: Construct[], tokens: [start: number, end: number][] }} Reading
 * @typedef {[kind: string, rules: string, acorn: string, typescript: string]} Row
 */

/** The kinds of construct that are compared, each with its names in the three parsers. @type {Row[]} */
const KINDS = [
  ["block", "Block FunctionBody", "BlockStatement", "Block ModuleBlock"],
  ["variables", "VariableStatement LexicalDeclaration ForVariables ForDeclaration", "VariableDeclaration", "VariableStatement VariableDeclarationList"],
  ["loop", "ForStatement ForInOfStatement", "ForStatement ForInStatement ForOfStatement", "ForStatement ForInStatement ForOfStatement"],
  ["do", "DoWhileStatement", "DoWhileStatement", "DoStatement"],
  ["label", "LabelledStatement", "LabeledStatement", "LabeledStatement"],
  ["import", "ImportDeclaration", "ImportDeclaration", "ImportDeclaration ImportEqualsDeclaration"],
  ["export", "ExportDeclaration", "ExportNamedDeclaration ExportDefaultDeclaration ExportAllDeclaration", "ExportDeclaration ExportAssignment NamespaceExportDeclaration"],
  ["method", "MethodDefinition", "MethodDefinition", "MethodDeclaration Constructor GetAccessor SetAccessor"],
  ["field", "FieldDefinition", "PropertyDefinition", "PropertyDeclaration"],
  ["sequence", "Expression", "SequenceExpression", ""],
  ["assignment", "Assignment AssignmentExpression", "AssignmentExpression", ""],
  ["binary", "BinaryExpression LogicalORExpression LogicalANDExpression CoalesceExpression AssertedTarget", "BinaryExpression LogicalExpression", "BinaryExpression AsExpression SatisfiesExpression"],
  ["unary", "UnaryExpression UpdateExpression", "UnaryExpression UpdateExpression AwaitExpression", "PrefixUnaryExpression PostfixUnaryExpression AwaitExpression TypeOfExpression VoidExpression DeleteExpression TypeAssertionExpression"],
  ["postfix", "MemberExpression CallExpression OptionalExpression ImportCall NonNullExpression DecoratorExpression", "MemberExpression CallExpression ImportExpression", "PropertyAccessExpression ElementAccessExpression CallExpression NonNullExpression"],
  ["tagged", "TaggedTemplate", "TaggedTemplateExpression", "TaggedTemplateExpression"],
  ["arrow", "ArrowFunction", "ArrowFunctionExpression", "ArrowFunction"],
  ["parentheses", "ParenthesizedExpression ParenthesizedTarget", "ParenthesizedExpression", "ParenthesizedExpression"],
  ["array", "ArrayLiteral", "ArrayExpression", "ArrayLiteralExpression"],
  ["object", "ObjectLiteral", "ObjectExpression", "ObjectLiteralExpression"],
  ["pattern", "ObjectAssignmentPattern ArrayAssignmentPattern ObjectBindingPattern ArrayBindingPattern", "ObjectPattern ArrayPattern", "ObjectBindingPattern ArrayBindingPattern"],
  ["template", "TemplateLiteral TemplateLiteralType", "TemplateLiteral", "TemplateExpression NoSubstitutionTemplateLiteral TemplateLiteralType"],
  ["element", "JSXElement", "JSXElement JSXFragment", "JsxElement JsxSelfClosingElement JsxFragment"],
  ["namespace", "NamespaceDeclaration", "", "ModuleDeclaration"],
  ["function type", "FunctionType", "", "FunctionType ConstructorType"],
  ["operator type", "OperatorType", "", "TypeOperator"],
  ["postfix type", "PostfixType", "", "ArrayType IndexedAccessType"],
  ["object type", "ObjectType", "", "TypeLiteral"],
  .../** @type {Row[]} */ (
    `EmptyStatement ExpressionStatement IfStatement WhileStatement SwitchStatement ContinueStatement BreakStatement
    ReturnStatement WithStatement ThrowStatement TryStatement DebuggerStatement FunctionDeclaration ClassDeclaration
    FunctionExpression ClassExpression ConditionalExpression YieldExpression NewExpression InterfaceDeclaration
    TypeAliasDeclaration EnumDeclaration ConditionalType UnionType IntersectionType InferType MappedType TupleType
    TypePredicate TypeQuery ImportType Decorator`
      .split(/\s+/)
      .map((name) => [name, name, name, name])
  ),
];

/** @param {1 | 2 | 3} column */
function kindsBy(column) {
  return new Map(KINDS.flatMap((row) => row[column].split(" ").map((name) => [name, row[0]])));
}

const [OF_RULE, OF_ACORN, OF_TYPESCRIPT] = [kindsBy(1), kindsBy(2), kindsBy(3)];

/**
 * Llano's constructs, by the kinds of the table.
 * @param {Construct[]} constructs
 * @returns {Construct[]}
 */
export function comparable(constructs) {
  return constructs.flatMap(([rule, start, end]) => {
    const kind = OF_RULE.get(rule);
    return kind ? [/** @type {Construct} */ ([kind, start, end])] : [];
  });
}

export class Judges {
  /** @param {string} modules A `node_modules` with acorn, acorn-jsx and typescript. */
  constructor(modules) {
    this.require = createRequire(join(resolve(modules), "judges.js"));
  }

  /**
   * Throws a SyntaxError if the judge refuses the text.
   * @param {string} text
   * @param {Dialect} dialect
   * @returns {Reading}
   */
  read(text, dialect) {
    return dialect.typescript ? this.#typescript(text, dialect) : this.#acorn(text, dialect);
  }

  /**
   * The judge's message, if it refuses the text.
   * @param {string} text
   * @param {Dialect} dialect
   */
  error(text, dialect) {
    try {
      if (dialect.typescript) this.#sourceFile(text, dialect);
      else this.#program(text, dialect, undefined);
      return undefined;
    } catch (error) {
      if (error instanceof SyntaxError) return error.message;
      throw error;
    }
  }

  /**
   * @param {string} text
   * @param {Dialect} dialect
   * @param {((token: { start: number, end: number }) => void) | undefined} onToken
   */
  #program(text, { jsx, module }, onToken) {
    const { Parser } = this.require("acorn");
    const parser = jsx ? Parser.extend(this.require("acorn-jsx")()) : Parser;
    return parser.parse(text, { ecmaVersion: 2025, sourceType: module ? "module" : "script", preserveParens: true, onToken });
  }

  /**
   * @param {string} text
   * @param {Dialect} dialect
   */
  #acorn(text, dialect) {
    /** @type {Reading} */
    const { constructs, tokens } = { constructs: [], tokens: [] };
    const pending = [this.#program(text, dialect, ({ start, end }) => tokens.push([start, end]))];
    // acorn gives a method a function of its own, from its parameters on.
    const methods = new Set();
    for (let node; (node = pending.pop()); ) {
      if (node.type === "MethodDefinition" || (node.type === "Property" && (node.method || node.kind !== "init"))) methods.add(node.value);
      const kind = OF_ACORN.get(node.type);
      if (kind && !methods.has(node)) constructs.push([kind, node.start, node.end]);
      if (node.type === "StaticBlock") constructs.push(["block", text.indexOf("{", node.start), node.end]);
      for (const child of Object.values(node).flat()) if (child?.type) pending.push(child);
    }
    return { constructs, tokens };
  }

  /**
   * @param {string} text
   * @param {Dialect} dialect
   */
  #sourceFile(text, { jsx }) {
    const ts = this.require("typescript");
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
    const file = ts.createSourceFile(jsx ? "a.tsx" : "a.ts", text, options, true);
    const [first] = file.parseDiagnostics;
    if (first) throw new SyntaxError(ts.flattenDiagnosticMessageText(first.messageText, " "));
    return file;
  }

  /**
   * @param {string} text
   * @param {Dialect} dialect
   */
  #typescript(text, dialect) {
    const ts = this.require("typescript");
    /** @type {Reading} */
    const { constructs, tokens } = { constructs: [], tokens: [] };
    const pending = [this.#sourceFile(text, dialect)];
    for (let node; (node = pending.pop()); ) {
      const children = node.getChildren();
      if (ts.isToken(node)) tokens.push([node.getStart(), node.end]);
      for (const construct of typescriptConstructs(ts, node)) constructs.push(construct);
      for (const child of children) pending.push(child);
    }
    return { constructs, tokens };
  }
}

/** @type {Map<number, string> | undefined} */
let typescriptKinds;

/**
 * What a node of the compiler stands for. The compiler has no nodes for `export` and `declare`, none
 * of their own for sequences, assignments and their patterns, and expressions in heritage clauses.
 * @param {any} ts
 * @param {any} node
 * @returns {Construct[]}
 */
function typescriptConstructs(ts, node) {
  const { SyntaxKind } = ts;
  typescriptKinds ??= new Map([...OF_TYPESCRIPT].map(([name, kind]) => [SyntaxKind[name], kind]));
  let kind = typescriptKinds.get(node.kind);
  if (!kind) return [];
  const { parent } = node;
  if (ts.isBinaryExpression(node)) {
    const operator = node.operatorToken.kind;
    if (operator === SyntaxKind.CommaToken) {
      if (parent.operatorToken?.kind === operator) return [];
      kind = "sequence";
    } else if (ts.isAssignmentOperator(operator)) {
      if (operator === SyntaxKind.EqualsToken && ts.isAssignmentTarget(node)) return [];
      kind = "assignment";
    }
  }
  if ((kind === "array" || kind === "object") && ts.isAssignmentTarget(node)) kind = "pattern";
  if (ts.isLiteralTypeNode(parent) && kind === "unary") return [];
  if (kind === "method" && !ts.isClassLike(parent)) return [];
  if (kind === "variables" && ts.isVariableStatement(parent)) return [];
  if (kind === "namespace" && ts.isModuleDeclaration(parent)) return [];
  if (kind === "postfix" && isMereName(ts, node)) return [];

  let start = node.getStart();
  /** @type {Construct[]} */
  const found = [];
  if (ts.isStatement(node) && node.modifiers) {
    const wrappers = [SyntaxKind.ExportKeyword, SyntaxKind.DefaultKeyword, SyntaxKind.DeclareKeyword];
    for (const modifier of node.modifiers) {
      if (modifier.kind === SyntaxKind.ExportKeyword) found.push(["export", node.getStart(), node.end]);
      if (wrappers.includes(modifier.kind)) start = ts.skipTrivia(node.getSourceFile().text, modifier.end);
    }
  }
  if (ts.isInterfaceDeclaration(node)) found.push(["object type", node.members.pos - 1, node.end]);
  return [...found, [kind, start, node.end]];
}

/**
 * Whether the node is the `a.b` of `<a.b/>`, of `implements a.b` or of an interface's `extends a.b`.
 * @param {any} ts
 * @param {any} node
 */
function isMereName(ts, node) {
  while (ts.isPropertyAccessExpression(node) && node.parent.tagName !== node) node = node.parent;
  if (node.parent?.tagName === node) return true;
  const clause = node.parent;
  if (!clause || !ts.isHeritageClause(clause)) return false;
  return clause.token === ts.SyntaxKind.ImplementsKeyword || ts.isInterfaceDeclaration(clause.parent);
}
