"""Every key of a load test's test.toml. Each may be left out; the report then lists what the standard misses."""

from typing import Annotated

from pydantic import Field

from cladcheck.project.value_types import Number, Section, Text, Whole

TEST_FILE = "test.toml"
Words = Annotated[Text, Field(max_length=1000)]


class Timber(Section):
    species: Words = Field("", description="Species of the timber.")
    section: Words = Field("", description="Its section, as `105 × 105 mm`.")
    moisture_percent: Number | None = Field(None, ge=0, le=200, description="Its moisture content.")


class Insulation(Section):
    kind: Words = Field("", description="Kind of board.")
    thickness_mm: Number | None = Field(None, ge=0, le=1000, description="The test vouches for none thicker.")
    facing: Words = Field("", description="Its facing; write `none` for none.")


class Fastener(Section):
    name: Words = Field("", description="Designation.")
    material: Words = Field("", description="Material.")
    standard: Words = Field("", description="Product standard.")
    spacing_mm: Number | None = Field(None, gt=0, le=5000, description="Between a specimen's fasteners.")
    method: Words = Field("", description="How it was driven.")


class Photograph(Section):
    file: str = Field(min_length=1, description="A PNG or JPEG file in the test's folder.")
    caption: Words = Field("", description="Printed under it.")


class LoadTestFile(Section):
    title: Text = Field("", max_length=200, description="On every page of the report.")
    synthetic: bool = Field(False, description="Made-up data; the report and every row that rests on it say so.")
    fasteners_per_specimen: Whole = Field(2, ge=1, le=100, description="A specimen's load is shared among them.")
    allowable_displacement_mm: Number = Field(1, ge=0.01, le=50, description="Where the allowable loads are read.")
    failed_or_yielded: tuple[Text, ...] = Field((), description="Specimens whose record ends for that reason.")
    date: Words = Field("", description="Day and time of the test.")
    tester: Words = Field("", description="Who carried it out.")
    place: Words = Field("", description="Where.")
    temperature_c: Number | None = Field(None, ge=-60, le=100, description="Of the room.")
    humidity_percent: Number | None = Field(None, ge=0, le=100, description="Of the room.")
    apparatus: Words = Field("", description="The testing machine and gauges.")
    speed_mm_min: Number | None = Field(None, gt=0, le=1e5, description="Loading speed.")
    load_resolution_n: Number | None = Field(None, gt=0, le=1e6, description="Of the record; compared when stated.")
    displacement_resolution_mm: Number | None = Field(None, gt=0, le=100, description="Likewise.")
    sampling_interval_s: Number | None = Field(None, gt=0, le=1e5, description="Likewise.")
    shape: Words = Field("", description="The specimen's shape, where it differs from the standard's.")
    other_materials: Words = Field("", description="Any material besides post, insulation, batten and fastener.")
    post: Timber = Timber()
    insulation: Insulation = Insulation()
    batten: Timber = Timber()
    fastener: Fastener = Fastener()
    photograph: list[Photograph] = Field([], max_length=40)
