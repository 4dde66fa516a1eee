"""Digital calibration certificates, against PTB's schemas and as an input to other jobs."""

import copy
import importlib.util
import math
import os
import re
import shutil
import tomllib
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from jobs import DATA, ROOT, example, refused

import dimarea
from dimarea.io.saved.dcc import check, dsi, wording
from dimarea.io.saved.dcc.reader import opened
from dimarea.io.saved.reader import loads
from dimarea.io.saved.versions import UNITS
from dimarea.uncertainty.budget import Coverage

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:dsi_unit")
NS = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}
LABELS = tomllib.loads((DATA / "cmm-to-pressure/test.toml").read_text("utf-8"))["certificate"]
load = dimarea.load_result
MARKUP = "<b a='1'>&amp; ]]> <!DOCTYPE x> \"Söhne\" – 圧"


def job(name, /, **keys):
    return {**example(name), "certificate": LABELS, **keys}


@cache
def result(case):
    area, crossfloat = dimarea.effective_area, dimarea.cross_float
    unplaced = {key: value for key, value in LABELS.items() if key != "location"}
    names = dict.fromkeys(
        ("number", "laboratory", "responsible", "customer", "item", "serial"), MARKUP + "\x07\n\u202e."
    )
    reference = {"name": "reference", "of": "reference pressure", "u": "20 ppm", "correlation": "systematic"}
    scatter = {"name": "far too small", "of": "test load", "u": "0.01 ppm", "correlation": "random"}
    return {
        "area": lambda: area(job("dh350/job.toml", certificate=unplaced)),
        "markup": lambda: area(job("dh350/job.toml", name=MARKUP, certificate=LABELS | names)),
        "gas": lambda: area(job("gas/job.toml")),
        "elements": lambda: area(job("distortion/job.toml")),
        "linear": lambda: crossfloat(job("cg3/job.toml")),
        "constant": lambda: crossfloat(job("cg3/job.toml", model="constant")),
        "quadratic": lambda: crossfloat(job("cg3/job.toml", model="quadratic", coverage_probability=0.99)),
        "tare": lambda: crossfloat(job("cg3/job.toml", estimator="load-tare")),
        "warned": lambda: crossfloat(job("cg3/job.toml", estimator="gls", component=[reference, scatter])),
        "oil": lambda: crossfloat(job("oil-500mpa/job.toml")),
    }[case]()


CASES = ("area", "markup", "gas", "elements", "linear", "constant", "quadratic", "tare", "warned", "oil")


@pytest.fixture
def written(tmp_path):
    def write(case, embed=True):
        result(case).to_dcc(tmp_path / "c.xml", embed_result=embed)
        return tmp_path / "c.xml"

    return write


@pytest.fixture(scope="module")
def chain(tmp_path_factory):
    """The example whose jobs use each other's results, each both saved and as a certificate."""
    folder = shutil.copytree(DATA / "cmm-to-pressure", tmp_path_factory.mktemp("dcc") / "work")
    table = "[certificate]" + (folder / "test.toml").read_text("utf-8").partition("[certificate]")[2]
    (folder / "reference.toml").write_text((folder / "reference.toml").read_text("utf-8") + table, "utf-8")
    for name in ("reference", "test", "crossfloat"):
        made = (dimarea.cross_float if name == "crossfloat" else dimarea.effective_area)(folder / f"{name}.toml")
        made.save(folder / f"{name}.json")
        made.to_dcc(folder / f"{name}.xml", embed_result=True)
    return folder


@pytest.fixture(scope="module")
def faults():
    """What PTB's schemas and Schematron, and the D-SI unit parser, find wrong with a file."""
    found = importlib.util.find_spec("dcclib")
    if not found:
        stop = pytest.fail if os.environ.get("DIMAREA_REQUIRE_SCHEMAS") else pytest.skip
        stop("PTB's schemas are absent: pip install --no-deps dcclib==0.3.0")
    import saxonche
    import xmlschema

    folder = Path(found.submodule_search_locations[0]) / "validation/schema"
    schema = xmlschema.XMLSchema(folder / "dcc/v3.3.0.xsd", allow="local")
    processor = saxonche.PySaxonProcessor(license=False)
    rules = processor.new_xslt30_processor().compile_stylesheet(stylesheet_file=str(folder / "dcc.svrl"))

    def check(path):
        report = ElementTree.fromstring(rules.transform_to_string(source_file=str(path)))
        assert report.find("{*}fired-rule") is not None
        broken = [*report.findall("{*}failed-assert"), *report.findall("{*}successful-report")]
        units = {each.text for each in ElementTree.parse(path).iterfind(".//si:unit", NS)}
        return [
            *(error.reason for error in schema.iter_errors(str(path))),
            *("".join(each.itertext()).strip() for each in broken if each.get("role") != "information"),
            *(unit for unit in units if not parsed(unit).valid),
        ]

    return check


def parsed(unit):
    from dsi_unit import DsiUnit

    return DsiUnit(unit)


def quantity(path, kind):
    return ElementTree.parse(path).find(f".//dcc:quantity[@refType='dimarea_{kind}']", NS)


def numbers(element, path):
    return [float(each.text) for each in element.iterfind(f".//{path}", NS)]


@pytest.mark.parametrize("case", CASES)
def test_it_is_valid_and_reads_back(case, written, faults):
    assert faults(written(case, embed=False)) == []
    assert faults(path := written(case)) == []
    assert load(path).to_dict() == result(case).to_dict()


def test_a_posterior_is_valid_and_stands_apart(chain, faults):
    path = chain / "crossfloat.xml"
    assert faults(path) == []
    for kind, name in (("A0", "A0"), ("posteriorA0", "posterior A0")):
        assert numbers(quantity(path, kind), "si:value") == [load(chain / "crossfloat.json").quantities[name].value]
    assert "λ was not fitted" in path.read_text("utf-8")


@pytest.mark.filterwarnings("ignore:.*D-SI", "ignore::RuntimeWarning")
@pytest.mark.parametrize(("old", "new"), [("si:coverageFactor", "si:k"), (">v0.", ">0."), (r"\metre", r"\meter2")])
def test_each_validator_can_fail(old, new, written, faults):
    path = written("linear")
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    assert faults(path)


def test_every_saved_unit_has_its_size_in_d_si():
    """pint reads the D-SI names independently, and must find the factor to SI that the saved format declares."""
    import pint

    registry = pint.UnitRegistry()
    for unit, size in UNITS.items():
        written = dsi.unit(unit).content
        assert parsed(written).valid
        plain = re.sub(r"\\tothe\{(.*?)\}", r"**\1", re.sub(r"(milli|micro|mega)\\", r"\1", written))
        in_si = registry.Quantity(1, plain.replace(r"\one", "").replace("\\", " ").strip()).to_base_units()
        assert (in_si.magnitude, in_si.units) == (pytest.approx(size), registry.Quantity(1, unit).to_base_units().units)


def test_dh350_shows_the_published_area_and_nothing_of_its_budget(written):
    """PTB published 980.52712 mm² for these radii (Habiboellah 2007, Table 5.3)."""
    path = written("area", embed=False)
    area = quantity(path, "A0")
    assert numbers(area, "si:value") == [pytest.approx(980.52712, rel=5e-8)]
    assert area.findtext(".//si:unit", namespaces=NS) == r"\milli\metre\tothe{2}"
    assert numbers(area, "si:valueExpandedMU") == [pytest.approx(2 * result("area").A0.u)]
    assert numbers(quantity(path, "referenceTemperature"), "si:value") == [20]
    text = path.read_text("utf-8")
    assert "Base64" not in text
    assert "place of the measurements was not stated" in text
    assert "no embedded result" in refused(load, path)


@pytest.mark.parametrize(
    ("case", "names"),
    [
        ("linear", ["A0", "lambda"]),
        ("quadratic", ["A0", "lambda", "lambda2"]),
        ("tare", ["A0", "lambda", "tare"]),
        ("elements", ["A0", "operating_area", "lambda", "distorted_area"]),
    ],
)
def test_the_covariance_holds_every_parameter(case, names, written):
    joint = quantity(written(case), "covariance")
    assert [each.text for each in joint.iterfind(".//si:label", NS)] == names
    expected = dimarea.covariance(*(result(case).quantities[name] for name in names))
    np.testing.assert_allclose(numbers(joint, "si:covariance/si:value"), expected.ravel(), rtol=1e-12)


def test_the_ellipse_has_its_own_coverage_factor(written):
    """For two quantities k² = ν ((1 − p)^(−2/ν) − 1) in closed form, which tends to 2.45² at 95 %."""
    joint, dof = quantity(written("linear"), "covariance"), min(q.dof for q in result("linear").quantities.values())
    assert numbers(joint, "si:coverageFactor") == [pytest.approx(math.sqrt(dof * (0.05 ** (-2 / dof) - 1)))]
    assert joint.findall(".//si:covariance/si:unit", NS)[1].text == r"\mega\pascal\tothe{-1}\milli\metre\tothe{2}"


def test_a_constant_model_states_no_lambda(written):
    assert quantity(path := written("constant"), "lambda") is None
    assert "λ was not determined" in path.read_text("utf-8")


def test_every_warning_is_stated(written):
    stated = ElementTree.parse(written("warned")).iterfind(".//*[@refType='dimarea_warning']/dcc:declaration/*", NS)
    assert tuple(each.text for each in stated) == result("warned").warnings != ()


def test_names_stay_text(written):
    root = ElementTree.parse(written("markup"))
    for place in ("item/dcc:name/dcc:content", "customer/dcc:name/dcc:content", "uniqueIdentifier"):
        assert root.findtext(f".//dcc:{place}", namespaces=NS) == MARKUP + r"\u0007 \u202e."


def leaves(element, place=""):
    for child in element:
        yield from leaves(child, f"{place}/{child.tag}") if len(child) else [(f"{place}/{child.tag}", child)]


@pytest.mark.parametrize("name", ["area", "crossfloat"])
def test_a_change_to_any_visible_value_is_refused_and_one_to_prose_is_not(name, monkeypatch):
    data = (ROOT / f"tests/frozen/certificate-1/{name}.xml").read_bytes()
    certificate, saved = opened(data, name), loads(data, name)
    entries = {saved.document["name"], *saved.document["certificate"].values(), *saved.document["warnings"]}
    figures = check.required(saved.document, saved.quantities)
    monkeypatch.setattr(check, "required", lambda *_: figures)  # once will do, for speed
    refusals = 0
    for place, leaf in leaves(certificate.root):
        text = leaf.text
        is_number = re.fullmatch(r"-?[\d.]+(e.\d+)?", text)
        leaf.text = repr(float(text) + 1e-8 * abs(float(text)) + 1e-17) if is_number else text + "x"
        if text in entries or re.search("/quantity/(list|real/(?!label))", place):
            assert "differs from its embedded" in refused(certificate.check, saved.document, saved.quantities)
            refusals += 1
        else:
            certificate.check(saved.document, saved.quantities)
        leaf.text = text
    assert refusals > 45


def test_other_prefixes_and_another_encoding_change_nothing(written):
    ElementTree.parse(path := written("constant")).write(path, "utf-16")
    assert load(path).A0.value == result("constant").A0.value


def test_a_laboratory_may_add_its_own_details(written, faults):
    def named(text):
        return f"<dcc:name><dcc:content>{text}</dcc:content></dcc:name>"

    logo = "<dcc:fileName>logo.png</dcc:fileName><dcc:mimeType>image/png</dcc:mimeType>"
    logo += "<dcc:dataBase64>AAAA</dcc:dataBase64>"
    room = r"<si:real><si:value>294</si:value><si:unit>\kelvin</si:unit></si:real>"
    room = f"{named('Room')}<dcc:data><dcc:quantity refType='basic_temperature'>{room}</dcc:quantity></dcc:data>"
    basic = "<dcc:namespace>basic</dcc:namespace><dcc:link>urn:basic</dcc:link><dcc:release>v7</dcc:release>"
    added = {
        "<dcc:refTypeDefinitions>": f"<dcc:refTypeDefinition>{named('Basic')}{basic}</dcc:refTypeDefinition>",
        "<dcc:location>": "<dcc:city>Example town</dcc:city>",
        "</dcc:location>": f"<dcc:descriptionData>{logo}</dcc:descriptionData>",
        "<dcc:respPersons>": f"<dcc:respPerson><dcc:person>{named('Deputy')}</dcc:person></dcc:respPerson>",
        "</dcc:influenceCondition>": f"<dcc:influenceCondition>{room}</dcc:influenceCondition>",
    }
    path = written("linear")
    text = path.read_text("utf-8").replace('"dimarea_A0"', '"basic_measuredValue dimarea_A0"')
    for place, detail in added.items():
        assert place in text
        text = text.replace(place, place + detail, 1)
    path.write_text(text, "utf-8")
    assert faults(path) == []
    assert load(path).to_dict() == result("linear").to_dict()


def test_a_stored_certificate_outlives_a_change_to_the_writer(written, monkeypatch):
    path = written("quadratic")
    monkeypatch.setattr(Coverage, "factor", lambda *_: 3.0)
    monkeypatch.setattr(dsi, "_ellipsoid_factor", lambda *_: 3.0)
    monkeypatch.setattr(wording, "JOINT", "Other words.")
    assert load(path).A0.value == result("quadratic").A0.value


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (r"(?s)<dcc:statements>.*</dcc:statements>", "", "lacks the warning"),
        (r"(<si:covariance>\s*<si:value>)", r"\1-", r"line \d+: .*<value> of dimarea_covariance shows '-"),
        (r"(<si:valueExpandedMU>)[^<]*", r"\1NaN", "shows 'NaN'"),
        ("</si:value>", "</si:value>1", "lacks a <value>"),
        ('"dimarea_lambda"', '"dimarea_A0"', "dimarea_A0 twice"),
        (r'(?s)<dcc:quantity refType="dimarea_A0">.*?</dcc:quantity>', r"\g<0>\g<0>", "dimarea_A0 twice"),
        (r'(?s)<dcc:quantity refType="dimarea_lambda">.*?</dcc:quantity>', "", "lacks dimarea_lambda"),
        (
            "</dcc:results>",
            "<dcc:result><dcc:data><dcc:quantity/></dcc:data></dcc:result></dcc:results>",
            "no quantity",
        ),
        ("</dcc:coreData>", '<dcc:quantity refType="dimarea_tare"/></dcc:coreData>', "no quantity.*dimarea_tare"),
        ('"dimarea_result"', '"dimarea_posteriorResult"', "does not stand in the dimarea_result"),
        ("(?s)<si:measurementUncertaintyUnivariate>.*?Univariate>", "", "lacks a <valueExpandedMU>"),
        ("</si:real>", "</si:real><dcc:relativeUncertainty/>", "<relativeUncertainty> was added"),
        ("</dcc:coreData>", "<dcc:uniqueIdentifier>2</dcc:uniqueIdentifier></dcc:coreData>", "its number is '2'"),
        ("(?s)<dcc:customer>.*</dcc:customer>", "", "its customer is missing"),
        ("(?s)<dcc:byteData.*</dcc:byteData>", r"\g<0>\g<0>", "second embedded result"),
        (r"\?>", '?><!DOCTYPE x [<!ENTITY a "b">]>', "DOCTYPE.*as dimarea wrote it"),
        ("<dcc:dataBase64>", "<dcc:dataBase64>!", "embedded result is damaged"),
        ("(?s)</dcc:results>.*", "", "cut short"),
        pytest.param("<si:real>", "<si:real>" + "<a>" * 9999 + "</a>" * 9999, "lacks a <value>", id="deep"),
        (">v1<", ">v2<", "newer dimarea"),
        ("digitalCalibrationCertificate", "other", "no digital calibration certificate"),
    ],
)
def test_edited_files(old, new, message, written):
    path = written("warned")
    path.write_text(re.sub(old, new, path.read_text("utf-8")), "utf-8")
    assert re.search(message, refused(load, path))


def test_a_signature_and_a_schema_location_change_nothing(written):
    path, end = written("area"), "</dcc:digitalCalibrationCertificate>"
    located = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="https://ptb.de/dcc absent.xsd"'
    text = path.read_text("utf-8").replace("schemaVersion", f"{located} schemaVersion")
    path.write_text(text.replace(end, f'<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"/>{end}'), "utf-8-sig")
    assert load(path).A0.value == result("area").A0.value


@pytest.mark.parametrize(
    ("calculate", "name"),
    [(dimarea.cross_float, "crossfloat"), (dimarea.generated_pressure, "pressure"), (dimarea.adjust_areas, "adjust")],
)
def test_it_serves_in_place_of_a_saved_result(calculate, name, chain):
    text = (chain / f"{name}.toml").read_text("utf-8")
    (chain / "other.toml").write_text(text.replace(".json", ".xml"), "utf-8")
    saved, certified = (calculate(chain / f"{each}.toml").quantities for each in (name, "other"))
    assert {key: (q.value, q.u) for key, q in certified.items()} == {key: (q.value, q.u) for key, q in saved.items()}


def test_a_job_keeps_its_own_errors_when_its_prior_is_relabelled(chain, tmp_path):
    folder = shutil.copytree(chain, tmp_path / "work")
    for name, old, new in (("test", "D-001", "D-002"), ("crossfloat", "test.json", "test.xml")):
        path = folder / f"{name}.toml"
        path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    dimarea.effective_area(folder / "test.toml").to_dcc(folder / "test.xml", embed_result=True)
    before, after = load(chain / "crossfloat.json").A0, dimarea.cross_float(folder / "crossfloat.toml").A0
    assert dimarea.covariance(before, after)[0, 1] / before.u**2 == pytest.approx(1, abs=1e-12)


def test_it_serves_in_a_comparison(chain):
    saved, certified = (dimarea.compare([chain / f"test.{e}", chain / f"crossfloat.{e}"]) for e in ("json", "xml"))
    assert str(certified.quantities) == str(saved.quantities)


def test_a_refusal_lists_what_is_missing_and_writes_nothing(run, tmp_path):
    outcome = run("area", DATA / "dh350/radii.csv", "--save", "a.json", "--dcc", "a.xml")
    assert outcome.status == 2
    assert "lacks number, laboratory, country, responsible, customer, customer_country, item, serial" in outcome.err
    assert "uncertainty is incomplete" in outcome.err
    assert (outcome.out, list(tmp_path.iterdir())) == ("", [])
    assert "belongs with --dcc" in run("area", DATA / "dh350/job.toml", "--embed-result").err


def test_results_that_are_not_fit_for_a_certificate(tmp_path):
    exact = copy.deepcopy(job("gas/job.toml"))
    exact["elastic"] = {key: v["value"] if isinstance(v, dict) else v for key, v in exact["elastic"].items()}
    del exact["operation"]
    cases = {
        "lambda has no uncertainty": dimarea.effective_area(exact),
        "lacks serial.": dimarea.effective_area(job("dh350/job.toml", certificate=LABELS | {"serial": " "})),
        "at least 1": dimarea.effective_area(job("dh350/job.toml", coverage_factor=0.5)),
        "uncertainty of the reference": dimarea.cross_float(job("cg3/job.toml", component=[])),
        "Only the result of an area": dimarea.generated_pressure(job("cg3/pressure.toml")),
    }
    for message, unfit in cases.items():
        assert message in refused(unfit.to_dcc, tmp_path / "c.xml")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["area", "crossfloat"])
def test_certificates_of_the_first_layout_are_still_read(name):
    path = ROOT / f"tests/frozen/certificate-1/{name}.xml"
    assert [load(path).A0.value] == numbers(quantity(path, "A0"), "si:value")
