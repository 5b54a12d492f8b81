"""Declare the tables. Instants are Unix seconds and money is text or cents, exact in SQLite."""

from datetime import date
from enum import StrEnum, auto

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Date,
    Double,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
    false,
)

REVISION = "0007"
"""This is the newest migration. Revisions are numbered, so that a later one is recognised."""

UNPLANNED = date(1970, 1, 2)
"""A contract with this ``wake_on`` has a plan that is out of date."""
IN_BULK = date(1970, 1, 1)
"""A contract with this ``wake_on`` is part of a bulk change, and is planned after all others."""
COPIED_AT = "copied-at"
"""This name in ``state`` marks a backup, in any schema."""


class PostState(StrEnum):
    WAITING = auto()
    SENT = auto()
    UNDELIVERABLE = auto()
    """The post's rows were written anew for another recipient."""
    PREMATURE = auto()
    """The post went out while the clock was ahead, and counts for nothing."""


metadata = MetaData()
_Id = BigInteger().with_variant(Integer, "sqlite")
_Sorted = Text().with_variant(Text(collation="C"), "postgresql")

contracts = Table(
    "contracts",
    metadata,
    Column("key", _Sorted, primary_key=True),  # The key is the reference, case folded.
    Column("facts", Text, nullable=False),  # The next four repeat parts of this JSON.
    Column("ref", _Sorted, nullable=False),
    Column("search", Text, nullable=False),
    Column("family", Text, nullable=False),
    Column("owner", Text),
    Column("version", Integer, nullable=False),
    Column("since", Date, nullable=False),  # Deadlines before this day are dealt with.
    Column("wake_on", Date, nullable=False, index=True),  # It is next planned on this day.
    Column("fault", Text),  # This is why its deadlines could not be worked out.
    # It is unplanned since an import or an upgrade, so what is overdue goes into one summary.
    Column("imported", Boolean, nullable=False),
    Index("ix_contracts_ref", "ref", "search"),
    Index("ix_contracts_owner", "owner", "family"),
    # The migration limits it to rows with a fault.
    Index("ix_contracts_fault", "fault"),
)

names = Table(
    "names",
    metadata,
    Column("word", _Sorted, primary_key=True),
    Column("key", _Sorted, primary_key=True, index=True),
    sqlite_with_rowid=False,
)

# These are hashes of the references that were erased.
erased = Table("erased", metadata, Column("digest", Text, primary_key=True))

history = Table(
    "history",
    metadata,
    Column("id", _Id, primary_key=True),
    Column("key", _Sorted, nullable=False, index=True),
    Column("at", Double, nullable=False),
    Column("who", Text, nullable=False),
    Column("action", Text, nullable=False),
    Column("detail", Text, nullable=False),
    # All rows of one change set share its id, for as long as it can be undone.
    Column("deed", Text, key="change_set_id"),
    Column("listed", Text),  # This names the values that an import brought or confirmed.
)

marks = Table(
    "marks",
    metadata,
    Column("key", _Sorted, primary_key=True),
    Column("kind", Text, primary_key=True),
    Column("due", Date, primary_key=True),
    Column("done", Boolean, nullable=False),
    Column("snoozed_until", Date),
)

# This caches the open deadlines for lists and totals. The planner rewrites it from the facts.
agenda = Table(
    "agenda",
    metadata,
    Column("key", _Sorted, primary_key=True),
    Column("kind", Text, primary_key=True),
    Column("due", Date, primary_key=True),
    Column("owner", Text),
    Column("cents", BigInteger, nullable=False),
    Column("open_until", Date, nullable=False),
    Column("lingers", Boolean, nullable=False),  # After that day it is overdue.
    # Each index has one column, so that new rows gather on few of their pages.
    Index("ix_agenda_due", "due"),
    Index("ix_agenda_owner", "owner"),
)

claims_noticed = Table(
    "claims_noticed",
    metadata,
    Column("key", _Sorted, primary_key=True),
    Column("due", Date, primary_key=True),
    Column("day", Date, nullable=False),
    Column("summed_up", Boolean, nullable=False),
)

outbox = Table(
    "outbox",
    metadata,
    Column("id", _Id, primary_key=True),
    Column("key", _Sorted, nullable=False),  # It is empty for news about no one contract.
    Column("kind", Text, nullable=False),
    Column("due", Date, nullable=False),
    Column("step", Integer, nullable=False),
    Column("recipient", Text, nullable=False),
    # Only rows of one type share a message.
    Column("genre", Text, key="message_type", nullable=False),
    Column("rerouted", Boolean, nullable=False),
    Column("detail", Text),
    Column("post", Text, index=True),
    Column("in_bulk", Boolean, nullable=False, server_default=false()),
    UniqueConstraint("key", "kind", "due", "step", "recipient", name="uq_outbox_once"),
)

posts = Table(
    "posts",
    metadata,
    Column("id", Text, primary_key=True),
    Column("recipient", Text, nullable=False),
    Column("state", Text, nullable=False),
    Column("created_at", Double, nullable=False),
    Column("at", Double, nullable=False),  # A waiting post's lease or back-off ends then.
    Column("holder", Text),
    Column("attempts", Integer, nullable=False, default=0),
    Column("failed_looks", Integer, nullable=False, default=0),
    Column("failed_uploads", Integer, nullable=False, server_default="0"),
    Column("refusals", Integer, nullable=False, server_default="0"),
    Column("doubt_since", Double),  # From then on the message may have arrived.
    Column("attached", Boolean, nullable=False, default=False),
    Column("error", Text),
    Column("channel", Text, key="conversation"),  # This and the next are the transport's receipt.
    Column("ts", Text, key="message_id"),
    Column("shown", Text),  # This is a hash of what the message says.
    Index("ix_posts_state", "state", "at"),
    Index("ix_posts_ts", "message_id"),
)

# These posts name a contract that has changed. Each change adds its own row: updating the post
# would have changes to different contracts wait for each other, or deadlock.
outdated = Table(
    "outdated",
    metadata,
    Column("post", Text, primary_key=True),
    Column("change", Text, primary_key=True),
)

index_values = Table(
    "index_values",
    metadata,
    Column("series", Text, primary_key=True),
    Column("period", Text, primary_key=True),
    Column("value", Text, nullable=False),
    Column("provisional", Boolean, nullable=False),
)

feeds = Table(
    "feeds",
    metadata,
    Column("person", Text, primary_key=True),
    Column("digest", Text, nullable=False, unique=True),
    Column("everyone", Boolean, nullable=False),
)

# Each calendar was given these events. A contract is named by a hash, and its row outlives it.
calendars = Table(
    "calendars",
    metadata,
    Column("audience", Text, primary_key=True),
    Column("contract", Text, primary_key=True),
    Column("events", Text, nullable=False),
)

# An unconfirmed preview is kept as hashes of the question, and of what confirming would do.
previews = Table(
    "previews",
    metadata,
    Column("who", Text, primary_key=True),
    Column("asked", Text, primary_key=True),
    Column("shown", Text, nullable=False),
    Column("at", Double, nullable=False),
)

# These requests have had their effect, so a replay or a double click has none.
requests = Table(
    "requests",
    metadata,
    Column("id", Text, primary_key=True),
    Column("at", Double, nullable=False, index=True),
)

# These processes make passes, or did so lately.
replicas = Table(
    "replicas",
    metadata,
    Column("id", Text, primary_key=True),
    Column("rules", Text, nullable=False),
    Column("started", Double, nullable=False),
    Column("until", Double, nullable=False),  # The process ended then, or counts as gone.
)

state = Table(
    "state", metadata, Column("name", Text, primary_key=True), Column("value", Text, nullable=False)
)
