"""`python -m polypath`."""

from polypath.cli.main import main

raise SystemExit(main())
