-- One row for each edit, import or undo.
CREATE TABLE revisions (
    revision INTEGER PRIMARY KEY,
    time REAL NOT NULL,  -- seconds since 1970, UTC
    note TEXT NOT NULL,
    undoes INTEGER NOT NULL DEFAULT 0,
    undone_by INTEGER NOT NULL DEFAULT 0
);

-- What users have made. A removed item keeps its row, and so its version.
CREATE TABLE items (
    language TEXT NOT NULL,
    kind TEXT NOT NULL,  -- entry, paradigm or lexicon
    id TEXT NOT NULL,
    body TEXT,  -- JSON: the item, or "hidden" for a hidden stock entry; NULL once removed
    revision INTEGER NOT NULL,
    paradigm TEXT NOT NULL,  -- of an entry
    PRIMARY KEY (language, kind, id)
);
CREATE INDEX items_by_revision ON items (language, kind, revision);
CREATE INDEX items_by_paradigm ON items (language, paradigm);

-- The relations of users' entries.
CREATE TABLE links (
    language TEXT NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    PRIMARY KEY (language, source, target)
) WITHOUT ROWID;
CREATE INDEX links_by_target ON links (language, target);

-- What each revision did, as bodies of items.
CREATE TABLE changes (
    revision INTEGER NOT NULL,
    language TEXT NOT NULL,
    kind TEXT NOT NULL,
    id TEXT NOT NULL,
    before TEXT,
    after TEXT
);
CREATE INDEX changes_by_revision ON changes (revision);

-- The stock paradigms that users' entries have used, in case a later release renames them.
CREATE TABLE stock_paradigms (
    language TEXT NOT NULL,
    id TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (language, id)
);

-- Compiled entries. This table is a cache: it is filled again if it is empty or out of date.
CREATE TABLE overlays (
    language TEXT NOT NULL,
    height INTEGER NOT NULL,  -- 0 is the lowest
    digest TEXT NOT NULL,
    recipe TEXT NOT NULL,  -- what it was compiled with
    revision INTEGER NOT NULL,  -- the last one that it holds
    size INTEGER NOT NULL,  -- in entries, hidden and removed ones too
    hidden TEXT NOT NULL,  -- JSON: the ids of the stock entries that it hides
    image BLOB NOT NULL,
    PRIMARY KEY (language, height)
);
