"""The Java classes of the survey and of the search for equivalents."""

from esg.search import Body, Case, Cases, Machine, Restatements, Roundabout, Search, Term
from esg.search import Survey as Findings
from esg.states import Cost, Effects, FurtherCalls
