import { host } from '#host';
import { ts } from '../../compiler/typescript.js';
import { ATTENTION, COUNTDOWN } from '../interrupt-signal.js';
import { callRuntime, runtimeName } from './runtime.js';

const { factory } = ts;

/** Lets an interrupt into every loop, function and `await`. */
export const interruptible: ts.TransformerFactory<ts.SourceFile> = (context) => {
  const visit = (original: ts.Node): ts.Node => {
    const node = ts.visitEachChild(original, visit, context);
    if (ts.isAwaitExpression(node)) return factory.updateAwaitExpression(node, callRuntime('wait', node.expression));
    const body = repeatedPart(node);
    return body ? ts.visitEachChild(node, (child) => (child === body ? checked(body) : child), context) : node;
  };
  return (file) => ts.visitEachChild(file, visit, context);
};

/** For the user's files that cells import. */
export const transformers = [interruptible];

function repeatedPart(node: ts.Node): ts.Statement | ts.Expression | undefined {
  if (ts.isIterationStatement(node, false)) return node.statement;
  return ts.isFunctionLike(node) && 'body' in node ? node.body : undefined;
}

/** `gate[signal[0]]` */
function lookAtSignal(): ts.Expression {
  return factory.createElementAccessExpression(runtimeName('gate'), slot(ATTENTION));
}

/** `--signal[2] < 0 && gate()` */
function countDown(): ts.Expression {
  const isDue = factory.createLessThan(factory.createPrefixDecrement(slot(COUNTDOWN)), factory.createNumericLiteral(0));
  return factory.createLogicalAnd(isDue, callRuntime('gate'));
}

function slot(index: number): ts.Expression {
  return factory.createElementAccessExpression(runtimeName('signal'), index);
}

function checked(body: ts.Statement | ts.Expression): ts.Node {
  const check = ts.setSourceMapRange(host.sharesMemory ? lookAtSignal() : countDown(), body);
  if (ts.isExpression(body)) return factory.createComma(check, body);
  return factory.createBlock(
    [factory.createExpressionStatement(check), ...(ts.isBlock(body) ? body.statements : [body])],
    true,
  );
}
