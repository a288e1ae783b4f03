-- Only the live table's primary key has the name of the log's id.
SET timezone = 'UTC';
CREATE TABLE employee (emp_id int PRIMARY KEY, city text);
CREATE TABLE employee_details_log (id serial PRIMARY KEY, user_name text, datetime timestamptz, operation_type text, emp_id int);
INSERT INTO employee VALUES (1, 'Oban');
INSERT INTO employee_details_log VALUES (1, 'ada', '2026-01-01', 'Create', 1);
--? {"timeline": "employee:1", "changes": [{"op": "event", "actor": "ada"}]}
