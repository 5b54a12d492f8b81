"""Cut a heading into known words, also inside a compound."""

from collections.abc import Mapping
from functools import lru_cache

from calculators.base.spelling import fold

FILLER = "filler"


class Vocabulary:
    """A vocabulary is made of each concept's words, which are separated by commas."""

    def __init__(self, words: Mapping[str, str]) -> None:
        self.concept_of_word = {
            fold(word): concept for concept, listed in words.items() for word in listed.split(",")
        }
        self.concepts = lru_cache(maxsize=4096)(self._concepts)

    def telling_words(self) -> set[str]:
        return {word for word, concept in self.concept_of_word.items() if concept != FILLER}

    def _concepts(self, folded: str) -> frozenset[str]:
        """Cut the text into the fewest known words, and return their concepts.

        A text with an unknown part has no concepts.
        """
        cuts = {0: list[str]()}
        for start in range(len(folded)):
            for end in range(start + 1, len(folded) + 1) if start in cuts else ():
                concept = self.concept_of_word.get(folded[start:end])
                if concept and (end not in cuts or len(cuts[start]) + 1 < len(cuts[end])):
                    cuts[end] = [*cuts[start], concept]
        return frozenset(cuts.get(len(folded), ())) - {FILLER}
