"""The edits that deployment and load tests make."""

from wazn.v1 import lexicon_pb2 as pb
from wazn.v1.lexicon_pb2_grpc import LexiconStub


def add_verb(connection, lemma):
    """Adds a sound verb of four radicals, without its participles. Returns the `EditResponse`."""
    stub = LexiconStub(connection.channel)
    request = pb.SuggestEntriesRequest(lemma=lemma, like="دَحْرَجَ", pos="VERB")
    entry = connection.call(stub.SuggestEntries, request, safe=True).suggestions[0].entry
    entry.ClearField("relations")
    return connection.call(stub.Edit, pb.EditRequest(changes=[pb.Change(create_entry=entry)]))


def delete_added(connection, added):
    change = pb.Change(delete_entry=added.ids[0], version=added.lexicon_revision)
    return connection.call(LexiconStub(connection.channel).Edit, pb.EditRequest(changes=[change]))
