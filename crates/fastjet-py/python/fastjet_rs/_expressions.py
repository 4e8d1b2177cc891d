"""The tree of a combined selector, and its translation into a compiled rule.

A mask may be or-ed together from thousands of patches, so nothing here recurses. The compiled rule
does, and so a long chain of one operator is handed to it as a balanced tree.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._native import PseudoJet, Rule

# The compiled rule takes some hundred bytes of the stack for each level.
_DEEPEST = 10_000
_OPERATORS = {"&&": Rule.both, "||": Rule.either, "*": Rule.after}


@dataclass(eq=False, repr=False)
class Question:
    """What only Python can decide, for each jet."""

    description: str
    passes: Callable[[PseudoJet], Any]


@dataclass(eq=False, repr=False)
class Negation:
    operand: Expression


@dataclass(eq=False, repr=False)
class Placed:
    operand: Expression
    centre: PseudoJet


@dataclass(eq=False, repr=False)
class Combination:
    symbol: str
    left: Expression
    right: Expression
    # The rule and its depth, once it is known to hold no question.
    known: tuple[Rule, int] | None = None


Expression = Rule | Question | Negation | Placed | Combination


def description(expression: Expression) -> str:
    """In FastJet's words."""
    words: list[str] = []
    pending: list[Expression | str] = [expression]
    while pending:
        match pending.pop():
            case Combination(symbol, left, right):
                pending += [")", right, f" {symbol} ", left, "("]
            case Negation(operand):
                pending += [")", operand, "!("]
            case Placed(operand):
                pending.append(operand)
            case str(text) | Question(text):
                words.append(text)
            case Rule() as rule:
                words.append(rule.description())
    return "".join(words)


def compiled(expression: Expression, answer: Callable[[Question], Rule]) -> Rule:
    """The rule, with an answer in place of each question."""
    if isinstance(expression, Rule):
        return expression
    if isinstance(expression, Combination) and expression.known:
        return expression.known[0]

    # Operands come after their operator, so backwards each node finds them on a stack.
    nodes = []
    pending: list[Expression] = [expression]
    while pending:
        operands = _operands(node := pending.pop())
        nodes.append((node, len(operands)))
        pending += operands

    stack: list[tuple[Rule, int]] = []
    has_questions = any(isinstance(node, Question) for node, _ in nodes)
    for node, count in reversed(nodes):
        rules = [stack.pop() for _ in range(count)][::-1]
        match node:
            case Combination():
                stack.append(node.known or _balanced(_OPERATORS[node.symbol], rules))
            case Negation():
                stack.append((rules[0][0].negated(), rules[0][1] + 1))
            case Placed():
                stack.append((rules[0][0].placed(node.centre), rules[0][1] + 1))
            case _:
                stack.append((answer(node) if isinstance(node, Question) else node, 0))
        if stack[-1][1] > _DEEPEST:
            raise RecursionError(f"a selector can be nested at most {_DEEPEST} deep")
    if isinstance(expression, Combination) and not has_questions:
        expression.known = stack[0]
    return stack[0][0]


def _operands(node: Expression) -> list[Expression]:
    """Those of a whole chain of one operator, from left to right."""
    if isinstance(node, Negation | Placed):
        return [node.operand]
    if not isinstance(node, Combination) or node.known:
        return []
    operands: list[Expression] = []
    pending: list[Expression] = [node]
    while pending:
        link = pending.pop()
        if isinstance(link, Combination) and link.symbol == node.symbol:
            pending += [link.right, link.left]
        else:
            operands.append(link)
    return operands


def _balanced(
    join: Callable[[Rule, Rule], Rule], rules: list[tuple[Rule, int]]
) -> tuple[Rule, int]:
    while len(rules) > 1:
        pairs = zip(rules[::2], rules[1::2], strict=False)
        joined = [(join(a, b), max(depth_a, depth_b) + 1) for (a, depth_a), (b, depth_b) in pairs]
        rules = joined + rules[2 * len(joined) :]
    return rules[0]
