"""The closure of blossoming trees into simple triangulations and simple quadrangulations.

A blossoming tree is a plane tree with stems, which are edges with a loose end: two at each node
for triangles, one for quadrangles. Walk round it. A stem that is followed by ``degree - 1`` sides
of edges is tied to the corner after them, which closes a face and makes the stem a side itself.
The stems that stay loose go to two new vertices, the poles, and the root edge joins the poles.

The height of the walk rises by ``degree - 2`` at a stem and falls by 1 at a side, so it gains 2
in a full turn. A tree is balanced at a stem if the height never again is as low as just before it.
By the cycle lemma there are two such stems, one for each pole. The closure is a bijection from
trees with a chosen balanced stem to rooted maps: Poulalhon and Schaeffer's for triangulations, and
its analogue for quadrangulations.

A word codes the walk. A positive letter goes out to a new node. Any other letter is the present
node's next stem, or the way back to its parent once it has all its stems.
"""

from collections.abc import Iterator

import numpy as np

from planaria.maps.words import completions, cycle_start, random_word
from planaria.runtime.arrays import NONE, Flags, Ints, Longs, empty_ints
from planaria.runtime.kernel import kernel
from planaria.runtime.random import random_below

# For each face degree, the stems at a node.
_STEMS = {3: 2, 4: 1}


def random_closure(nodes: int, degree: int, state: Longs) -> Ints:
    """Return a uniform rooted simple map with ``nodes + 2`` vertices and faces of one degree.

    Each map comes from the same number of words and coins, so nothing is rejected: O(nodes) time.
    """
    stems = _STEMS[degree]
    # A step up owes the new node's stems and the way back. The first node owes only its stems.
    steps = random_word(nodes - 1, (stems + 1) * nodes - 1, stems + 1, state)
    darts, is_stem = _walk_round(np.roll(steps, -cycle_start(steps)), stems)
    # The two balanced stems give the same map, rooted at the two darts between the poles.
    return _close(darts, is_stem, degree, random_below(state, 2))


def closures(nodes: int, degree: int) -> Iterator[Ints]:
    """List the closures of the balanced trees, in O(nodes) time for each."""
    stems = _STEMS[degree]
    length = (stems + 2) * nodes - 2
    for word in completions(length, lambda word: _complete_balanced(word, nodes, stems, degree)):
        yield _close(*_walk_round(word, stems), degree, 0)


@kernel
def _complete_balanced(word: Ints, nodes: int, stems: int, degree: int) -> int:
    """Make a word of 0 and 1 code a tree that is balanced at its first letter, a stem.

    The walk round a subtree ends at the height where it began, and need never be more than 1
    below it. So a prefix can be finished if it only goes out to new nodes from height 2 or more.
    """
    owed = empty_ints(nodes)
    owed[0], depth, height, unborn, last_choice = stems, 0, 0, nodes - 1, NONE
    for place in range(len(word)):
        if word[place] > 0 or (depth == 0 and owed[0] == 0):
            word[place] = 1
            depth, height, unborn = depth + 1, height - 1, unborn - 1
            owed[depth] = stems
            continue
        if unborn > 0 and height >= 2:
            last_choice = place
        if owed[depth] > 0:
            owed[depth] -= 1
            height += degree - 2
        else:
            depth, height = depth - 1, height - 1
    return last_choice


@kernel
def _walk_round(word: Ints, stems: int) -> tuple[Ints, Flags]:
    """Return the darts round a tree, and which are stems. Edge 0 is kept for the poles."""
    darts, is_stem = empty_ints(len(word)), np.zeros(len(word), np.bool_)
    most_nodes = len(word) // (stems + 2) + 1
    owed, way_back = empty_ints(most_nodes), empty_ints(most_nodes)
    owed[0], depth, fresh = stems, 0, 2
    for place in range(len(word)):
        if word[place] > 0:
            depth += 1
            owed[depth], way_back[depth] = stems, fresh + 1
            darts[place] = fresh
            fresh += 2
        elif owed[depth] > 0:
            owed[depth] -= 1
            darts[place], is_stem[place] = fresh, True
            fresh += 2
        else:
            darts[place] = way_back[depth]
            depth -= 1
    return darts, is_stem


@kernel
def _balanced_stem(is_stem: Flags, degree: int) -> int:
    """Return the place of the last lowest point of the walk."""
    height = lowest = start = 0
    for place in range(len(is_stem)):
        if height <= lowest:
            lowest, start = height, place
        height += degree - 2 if is_stem[place] else -1
    return start


@kernel
def _close(darts: Ints, is_stem: Flags, degree: int, pole_dart: int) -> Ints:
    """Tie every stem, and return the rotation. `pole_dart` is 0 or 1, and directs the root.

    The walk runs backwards from a balanced stem, with the sides ahead on a stack. A stem that
    goes to a pole needs no rule of its own: the next such stem is the last side of its face. Twice
    the stack is a side short, where the poles change, and there lies the edge between them.
    """
    clockwise, ahead = empty_ints(len(darts) + is_stem.sum() + 2), empty_ints(len(darts) + 1)
    place = _balanced_stem(is_stem, degree)
    ahead[0], size = darts[place], 1
    for _ in range(len(darts)):
        place = (place if place else len(darts)) - 1
        dart = int(darts[place])
        if is_stem[place]:
            # The new face lies on the left of the stem's way back, ``dart ^ 1``.
            last = dart ^ 1
            for _ in range(degree - 1):
                if size:
                    size -= 1
                    side = int(ahead[size])
                else:
                    side, pole_dart = pole_dart, pole_dart ^ 1
                clockwise[last ^ 1], last = side, side
            clockwise[last ^ 1] = dart ^ 1
        ahead[size] = dart
        size += 1
    return clockwise
