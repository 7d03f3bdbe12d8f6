"""The electrical installation of dwellings and offices, to AEA 90364-7-771.

`premises` names rooms and groups them into units. `grading` finds each unit's outlets, circuits and grade;
`placing`, `routing` and `ways` lay them out where rooms have outlines; `lines` sizes cables, breakers and
conduits, and `checks` verifies them. `installation` joins these steps, and `listings` makes the tables.

Plans are in millimetres. The rest is in the trade's units: m, m², mm², V, A and VA.
"""
