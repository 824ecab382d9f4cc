"""A chat back-end's notifications: each verb agrees with its subject and carries its object pronoun.

wazn serve &
python examples/chat.py 127.0.0.1:50051
"""

import asyncio
import sys
from dataclasses import dataclass

import wazn

VERBS = {"mention": "ذَكَرَ", "invite": "دَعَا", "add": "أَضَافَ"}
YOU = {"Masc": "obj.2ms", "Fem": "obj.2fs"}


@dataclass
class User:
    name: str
    gender: str  # "Masc" or "Fem"


async def notification(arabic: wazn.AsyncClient, event: str, actor: User, reader: User) -> str:
    """Such as "Layla invited you". Arabic marks the gender of both people on the verb."""
    features = {"Aspect": "Perf", "Voice": "Act", "Person": 3, "Number": "Sing", "Gender": actor.gender}
    # People will read this, so a verb that the lexicon lacks should be an error, not a guess.
    forms = await arabic.generate(VERBS[event], features, clitics=[YOU[reader.gender]], known_only=True)
    return f"{forms[0].form} {actor.name}"


async def main(address: str) -> None:
    layla, karim = User("ليلى", "Fem"), User("كريم", "Masc")
    events = [
        ("mention", karim, layla),
        ("invite", layla, karim),
        ("invite", karim, layla),
        ("add", layla, karim),
    ]
    async with wazn.AsyncClient(address, timeout=5) as arabic:
        for line in await asyncio.gather(*(notification(arabic, *event) for event in events)):
            print(line)


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:50051"))
