-- +goose Up

-- As in tallies, a valve counts once for its plant and once for its unit, so that a
-- company's figure adds up a few plants and not every unit.
DROP INDEX due_tallies_by_day;
DELETE FROM due_tallies;
ALTER TABLE due_tallies RENAME unit_id TO place_id;
INSERT INTO due_tallies (place_id, plant_id, due_from, overdue_from, valves)
    SELECT place_id, plant_id, due_from, overdue_from, count(*)
    FROM assessments, unnest(ARRAY[plant_id, unit_id]) place_id
    WHERE NOT retired AND place_id IS NOT NULL GROUP BY 1, 2, 3, 4;
CREATE INDEX due_tallies_of_place ON due_tallies (place_id, due_from);
