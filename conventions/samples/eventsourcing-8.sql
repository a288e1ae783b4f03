-- Up to version 8: `#` in the topic, versions from 0, and the time as a decimal count of seconds.
CREATE TABLE stored_events (
    application_name varchar(32), originator_id uuid, originator_version bigint, pipeline_id integer, notification_id bigint,
    topic text NOT NULL, state bytea, causal_dependencies text, PRIMARY KEY (application_name, originator_id, originator_version));
INSERT INTO stored_events
SELECT 'kennel', 'aaaaaaaa-0000-4000-8000-000000000001', version, 0, version + 1, 'kennel.model#' || event,
       convert_to('{"timestamp":{"__decimal__":"' || at || '"}}', 'UTF8'), ''
FROM (VALUES (0, 'Pup.Created', '1767258000.000000'), (1, 'Pup.Weighed', '1767430800.250000')) r (version, event, at);
--? {"timeline": "Pup:aaaaaaaa-0000-4000-8000-000000000001", "changes": [{"action": "kennel.model#Pup.Created", "at": "2026-01-01T09:00:00Z"}, {"action": "kennel.model#Pup.Weighed"}]}
