import pytest
from lxml import etree

RELAX_NG = "{http://relaxng.org/ns/structure/1.0}"
TEI_ELEMENTS = """TEI teiHeader fileDesc titleStmt title publicationStmt p sourceDesc text body div
entry form orth gramGrp gram usg sense def cit quote note xr lbl ref fs f vColl string""".split()  # noqa: SIM905


@pytest.fixture(scope="session")
def samples(shared):
    return shared / "formats"


@pytest.fixture(scope="session")
def schemas(samples):
    """By format. libxml2 takes many minutes over the whole of tei_all, so the elements that Wazn never writes
    are forbidden in it. That only narrows the schema: what is valid here is valid in tei_all.
    """
    grammar = etree.parse(samples / "schemas/tei_all.rng")
    for element in list(grammar.iter(f"{RELAX_NG}element")):
        if element.get("name") not in TEI_ELEMENTS:
            element.getparent().replace(element, etree.Element(f"{RELAX_NG}notAllowed"))
    return {"lmf": etree.DTD(samples / "schemas/DTD_LMF_REV_16.dtd"), "tei": etree.RelaxNG(grammar)}
